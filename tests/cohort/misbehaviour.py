"""Work that goes wrong in each way that a worker can."""

import os
import time


def prepare():
    done = []

    def work(job):
        done.append(job)
        if job == "crash" or (job == "worn" and len(done) > 1):
            os._exit(9)
        if job == "hang":
            time.sleep(60)
        if job == "hog":
            bytearray(2**33)
        if job == "raise":
            raise KeyError(job)
        return job.upper()

    return work
