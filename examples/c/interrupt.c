/* Solves the instance in the first argument until it has a proof or Ctrl-C is pressed, and prints the result. */
#include <signal.h>
#include <stdio.h>

#include "yardstep.h"

static volatile int32_t *stop;

/* A signal handler may call no function of the library, but it may set a token's flag. */
static void on_interrupt(int number)
{
    (void)number;
    *stop = 1;
}

int main(int argc, char **argv)
{
    yardstep_token token = yardstep_token_new();
    if (argc != 2 || token == 0)
        return 2;
    stop = yardstep_token_flag(token);
    signal(SIGINT, on_interrupt);
    fputs("Solving; Ctrl-C stops.\n", stderr);

    char *result = yardstep_solve(argv[1], NULL, token);
    signal(SIGINT, SIG_IGN);
    yardstep_token_free(token);
    if (result == NULL)
        return 1;
    fputs(result, stdout);
    yardstep_free(result);
    return 0;
}
