/* Rebalances a line of 8 cells in 2 parts:  cc rebalance.c -lslosh */
#include <stdio.h>

#include "slosh.h"

int main(void) {
	int32_t xadj[] = {0, 1, 3, 5, 7, 9, 11, 13, 14};
	int32_t adjncy[] = {1, 0, 2, 1, 3, 2, 4, 3, 5, 4, 6, 5, 7, 6};
	double seconds[] = {1.5, 1.5, 0.5, 0.5, 0.5, 0.5, 0.5, 0.5};
	int32_t part[] = {0, 0, 0, 0, 1, 1, 1, 1};
	char message[256];

	int code = slosh_repartition(8, xadj, adjncy, seconds, NULL, 2, NULL, 0.03, 0.75, -1, 0, part, message, sizeof message);
	if (code < 0) {
		fprintf(stderr, "%s\n", message);
		return 1;
	}
	for (int cell = 0; cell < 8; cell++)
		printf("%d ", part[cell]);
	printf("(%s)\n", message);
	return 0;
}
