"""Solves the linear program in a file with HiGHS, and replaces it by the answer, if there is one."""
import sys
import time

import numpy as np
from scipy.optimize import linprog
from scipy.sparse import csr_matrix

path, method, seconds = sys.argv[1:]
numbers, arrays = np.fromfile(path, ">f8").astype(float), []
while numbers.size:
    end = 1 + int(numbers[0])
    arrays.append(numbers[1:end])
    numbers = numbers[end:]
cost, low, high, equation, limit, lengths, indices, values = arrays
starts = np.concatenate([[0], np.cumsum(lengths)]).astype(int)
matrix = csr_matrix((values, indices.astype(int), starts), shape=(limit.size, cost.size))
equal = equation == 1
program = dict(A_ub=matrix[~equal], b_ub=limit[~equal], A_eq=matrix[equal], b_eq=limit[equal])
bounds = np.column_stack([low, high])
linprog([1], method="highs-" + method)  # Loads the solver before the clock starts.

print(".", end="", flush=True)
began = time.perf_counter()
result = linprog(
    cost, **program, bounds=bounds, method="highs-" + method, options={"time_limit": float(seconds)}
)
elapsed = time.perf_counter() - began
answer = np.concatenate([[elapsed], result.x, result.eqlin.marginals]) if result.success else []
np.asarray(answer, ">f8").tofile(path)
