/* Yardstep: an exact solver for a yard crane's moves in a bay or a block of bays. MIT licence.
 *
 * All text is UTF-8 and ends with a zero byte. Every function may be called from any thread, but none from a
 * signal handler: a handler stops a solve through yardstep_token_flag.
 * The library cannot be unloaded, and a forked child must exec before it uses it.
 * Its runtime handles SIGSEGV, SIGFPE and SIGRTMIN, and ignores SIGPIPE; see "Signals" in the manual. */
#ifndef YARDSTEP_H
#define YARDSTEP_H

#include <stdint.h>

#ifdef __cplusplus
extern "C" {
#endif

/* Stops solves from another thread. 0 is no token. */
typedef int64_t yardstep_token;

/* Solves an instance and returns a JSON document, which the caller passes to yardstep_free.
 * It is a result, which has a "status", or for bad input an error document, which has an "error".
 * NULL means that there was no memory for either.
 *
 * options is NULL or a JSON object with any of: timeLimit (seconds), nodeLimit, memoryLimit (MB), gap, threads,
 * widen.
 * By default a solve takes all cores and up to 1024 MB or half of the memory that there is, and runs until it
 * has a proof.
 *
 * With "widen": true, a bay whose windows cannot all be kept gets the best plan under the fewest steps added to
 * every window. The result then has a "widening", whose "brokenPromises" say who is let down and by how much. */
char *yardstep_solve(const char *instance, const char *options, yardstep_token token);

/* Finds the fewest relocations after which no container lies above one that leaves earlier.
 * The arguments and the document are as for yardstep_solve. Windows play no part, so widen has no effect. */
char *yardstep_premarshal(const char *instance, const char *options, yardstep_token token);

/* Frees a document. NULL is allowed. */
void yardstep_free(char *document);

/* Makes a token, for any number of solves. Returns 0 if there is no memory for it. */
yardstep_token yardstep_token_new(void);

/* Makes every solve with this token, running or still to start, return its best plan and bound. */
void yardstep_cancel(yardstep_token token);

/* The token's flag, or NULL if there is no such token. Storing 1 in it does what yardstep_cancel does, and is safe
 * in a signal handler. The pointer is valid until the token is freed. */
volatile int32_t *yardstep_token_flag(yardstep_token token);

/* Frees a token. Running solves go on. Cancelling or freeing it afterwards does nothing. */
void yardstep_token_free(yardstep_token token);

/* The library's version, such as "1.0.0". The caller must not free it. */
const char *yardstep_version(void);

#ifdef __cplusplus
}
#endif

#endif
