"""Rebalances a line of 8 cells in 2 parts. For a NumPy array of int32 or float64, pass array.ctypes."""
import ctypes
from ctypes import c_double, c_int32, c_size_t, c_void_p

repartition = ctypes.CDLL("libslosh.so").slosh_repartition
repartition.argtypes = [c_int32, *[c_void_p] * 4, c_int32, c_void_p, *[c_double] * 3, c_int32, c_void_p, c_void_p, c_size_t]

xadj = (c_int32 * 9)(0, 1, 3, 5, 7, 9, 11, 13, 14)
adjncy = (c_int32 * 14)(1, 0, 2, 1, 3, 2, 4, 3, 5, 4, 6, 5, 7, 6)
seconds = (c_double * 8)(1.5, 1.5, 0.5, 0.5, 0.5, 0.5, 0.5, 0.5)
part = (c_int32 * 8)(0, 0, 0, 0, 1, 1, 1, 1)
message = ctypes.create_string_buffer(256)

if repartition(8, xadj, adjncy, seconds, None, 2, None, 0.03, 0.75, -1, 0, part, message, len(message)) < 0:
    raise RuntimeError(message.value.decode())
print(*part, f"({message.value.decode()})")
