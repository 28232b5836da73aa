# Times scikit-learn's SparsePCA on the table that it reads as JSON, and prints its counts and variance.
import json, statistics, sys, time
import numpy as np
from sklearn.decomposition import SparsePCA

job = json.load(sys.stdin)
x = np.array(job["rows"])
x -= x.mean(axis=0)
seconds = []
for _ in range(job["runs"]):
    started = time.process_time()
    fit = SparsePCA(n_components=3, alpha=3, method="cd", max_iter=1000, tol=1e-8, random_state=0).fit(x)
    seconds.append(time.process_time() - started)
span = np.linalg.qr(fit.components_.T)[0]
json.dump(
    {
        "seconds": statistics.median(seconds),
        "counts": (fit.components_ != 0).sum(axis=1).tolist(),
        "variance": float(((x @ span) ** 2).sum() / (x**2).sum()),
    },
    sys.stdout,
)
