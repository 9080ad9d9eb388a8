/* Solves a bay through the C interface and prints the result. */
#include <stdio.h>

#include "yardstep.h"

static const char instance[] =
    "{\"tiers\": 3,"
    " \"stacks\": [[\"A\", \"B\"], [\"C\"], []],"
    " \"containers\": [{\"id\": \"A\", \"departure\": 1}, {\"id\": \"B\", \"departure\": 4}, {\"id\": \"C\", \"departure\": 2}]}";

int main(void)
{
    char *result = yardstep_solve(instance, "{\"timeLimit\": 10}", 0);
    if (result == NULL) {
        fputs("out of memory\n", stderr);
        return 1;
    }

    fprintf(stderr, "Yardstep %s\n", yardstep_version());
    fputs(result, stdout);
    yardstep_free(result);
    return 0;
}
