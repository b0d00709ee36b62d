/* The repartitioner of slosh, for C, C++, Fortran and Python. Link with -lslosh. */
#ifndef SLOSH_H
#define SLOSH_H

#include <stddef.h>
#include <stdint.h>

#ifdef __cplusplus
extern "C" {
#endif

enum {
	SLOSH_OK = 0,
	SLOSH_UNBALANCED = 1,      /* part has the best partition found, which misses the tolerance or min_share */
	SLOSH_ERROR_INPUT = -1,    /* after an error, part is unchanged */
	SLOSH_ERROR_MEMORY = -2,
	SLOSH_ERROR_INTERNAL = -3
};

/*
 * Rebalances a partitioned mesh, as slosh plan --partition-out does. It keeps no
 * pointer and no state, and several threads may call it at once.
 */
int slosh_repartition(
	int32_t nvtxs,
	const int32_t *xadj,    /* nvtxs + 1 offsets into adjncy, from 0, as in METIS */
	const int32_t *adjncy,  /* each vertex's neighbours, from 0; both ends list an edge */
	const double *vwgt,     /* nvtxs weights, or NULL for 1 each */
	const double *adjwgt,   /* a weight for each entry of adjncy, or NULL for 1 each */
	int32_t nparts,
	const double *speeds,   /* nparts speeds, where 0 empties a part, or NULL for equal ones */
	double tolerance,       /* usually 0.03 */
	double min_share,       /* usually 0.75 */
	double move_cost,       /* below 0 to have it chosen */
	int32_t connected,      /* not 0 to keep each part in one piece */
	int32_t *part,          /* in: the old parts, -1 for none; out: the new parts */
	char *message,          /* gets the error or a summary, cut to fit; may be NULL */
	size_t message_size);

#ifdef __cplusplus
}
#endif

#endif
