// Runs the checker under Pyodide. The first message starts it, and each later one is a request.

let handle;

async function start({ pyodide: folder, spec }) {
  const archive = fetch(new URL("checker.zip", import.meta.url)).then((response) => {
    if (!response.ok) throw new Error(`checker.zip gave status ${response.status}`);
    return response.arrayBuffer();
  });
  const python = import(`${folder}pyodide.mjs`).then(({ loadPyodide }) => loadPyodide({ indexURL: folder }));
  const [pyodide, zip] = await Promise.all([python, archive]);
  pyodide.unpackArchive(zip, "zip", { extractDir: "/checker" });
  pyodide.runPython("import sys; sys.dont_write_bytecode = True; sys.path.insert(0, '/checker')");
  const call = pyodide.pyimport("grader.authoring.page.bridge").handle;
  handle = (request) => JSON.parse(call(`/checker/${spec}`, JSON.stringify(request)));
}

onmessage = async ({ data }) => {
  try {
    postMessage({ value: handle ? handle(data) : await start(data) });
  } catch (error) {
    postMessage({ error: String(error?.message ?? error).trim().split("\n").at(-1) });
  }
};
