package main

/*
#include <stdlib.h>
#include "slosh.h"

// With these, the compiler checks the exported function against the header.
typedef const int32_t const_int32;
typedef const double const_double;

static int can_allocate(size_t bytes) {
	void *volatile block = malloc(bytes);
	int could = block != NULL;
	free(block);
	return could;
}
*/
import "C"

import "unsafe"

//export slosh_repartition
func slosh_repartition(nvtxs C.int32_t, xadj, adjncy *C.const_int32, vwgt, adjwgt *C.const_double, nparts C.int32_t, speeds *C.const_double,
	tolerance, minShare, moveCost C.double, connected C.int32_t, part *C.int32_t, message *C.char, messageSize C.size_t,
) C.int {
	c := call{
		vertices: int(nvtxs), xadj: (*int32)(xadj), adjncy: (*int32)(adjncy), vwgt: (*float64)(vwgt), adjwgt: (*float64)(adjwgt),
		parts: int(nparts), speeds: (*float64)(speeds), tolerance: float64(tolerance), minShare: float64(minShare), moveCost: float64(moveCost),
		connected: connected != 0, part: (*int32)(part),
		canAllocate: func(bytes int64) bool { return C.can_allocate(C.size_t(bytes)) != 0 },
	}
	return C.int(c.run(array((*byte)(unsafe.Pointer(message)), int(min(messageSize, 1<<16)))))
}
