/* Plans a table with clock times, and replans it when a truck is late. It prints the second document. */
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

#include "yardstep.h"

#define BAY "container,stack,tier,departure\nA,1,1,09:10\nB,1,2,09:20\nC,2,1,"
#define OPTIONS "{\"stacks\": 3, \"tiers\": 3, \"start\": \"09:00\""

static void show(const char *progress, void *label)
{
    fprintf(stderr, "%s: %s\n", (const char *)label, progress);
}

int main(void)
{
    char *plan = yardstep_run("solve", BAY "09:15", OPTIONS "}", 0, show, "plan");
    if (plan == NULL)
        return 1;

    /* A document can be passed back whole, so this needs no JSON library. */
    const char *form = OPTIONS ", \"done\": %s, \"through\": \"09:12\"}";
    char *options = malloc(strlen(form) + strlen(plan));
    if (options == NULL)
        return 1;
    sprintf(options, form, plan);
    char *replan = yardstep_run("solve", BAY "09:40", options, 0, show, "replan");
    free(options);
    yardstep_free(plan);
    if (replan == NULL)
        return 1;

    puts(replan);
    yardstep_free(replan);
    return 0;
}
