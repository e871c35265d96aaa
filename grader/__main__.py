"""Where the `grader` command starts."""

import gc


def start() -> None:
    gc.set_threshold(100_000)  # before the imports, which make many objects and no garbage
    from grader.cli import main

    main()


if __name__ == "__main__":
    start()
