# Times numpy's products with a matrix stored column after column, and says which BLAS did the work.
import json, statistics, sys, time
import numpy as np
from threadpoolctl import threadpool_info

job = json.load(sys.stdin)
x = np.asfortranarray(np.random.default_rng(1).random((job["rows"], job["cols"])))
u, v = np.ones(job["rows"]), np.ones(job["cols"])
product = {"Xv": lambda: x @ v, "X'u": lambda: x.T @ u, "XX'": lambda: x @ x.T}[job["product"]]
seconds = []
for _ in range(job["runs"]):
    started = time.process_time()
    for _ in range(job["repeats"]):
        product()
    seconds.append(time.process_time() - started)
blas = [each for each in threadpool_info() if each["user_api"] == "blas"]
if [(each["internal_api"], each["num_threads"]) for each in blas] != [("openblas", 1)]:
    sys.exit("numpy is not using OpenBLAS on one thread.")
json.dump({"seconds": statistics.median(seconds), "blas": "{version}, {architecture}".format(**blas[0])}, sys.stdout)
