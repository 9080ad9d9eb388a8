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
 * widen. By default a solve takes all cores and up to 1024 MB or half of the memory that there is, and runs
 * until it has a proof.
 *
 * With "widen": true, a bay whose windows cannot all be kept gets the best plan under the fewest steps added to
 * every window. The result then has a "widening", whose "brokenPromises" say who is let down and by how much. */
char *yardstep_solve(const char *instance, const char *options, yardstep_token token);

/* Is told how a command gets on, in JSON that is valid until it returns. A search gives seconds, nodes, objective,
 * lowerBound and gap; batch and simulate give done and total. It is called on any thread, one call at a time, and
 * the work waits for it. It may call yardstep_cancel, and must not throw or jump out. */
typedef void (*yardstep_progress)(const char *progress, void *context);

/* Runs a command of the yardstep program, such as "solve", "verify" or "next", and returns a JSON document, which the
 * caller passes to yardstep_free. It has the command's "answer" or, for bad input, an "error". NULL means that there
 * was no memory for either.
 *
 * input is the text of the command's FILE: an instance in JSON, a table or a benchmark file. It may be NULL.
 *
 * options is NULL or a JSON object of the command's options: --time-limit 5 is "timeLimit": 5. The defaults are the
 * command's too, so a solve stops after 60 seconds. A file to read is a path, its JSON, {"text": ...} or a document
 * that this function returned:
 *
 *     {"start": "09:00", "done": <an earlier document>, "through": "09:30", "output": "plan.xlsx"}
 *
 * Options can name any file to read or write, so do not pass on those of a stranger. input names none.
 * on_progress may be NULL; context is passed to it. "Every command" in the manual has the rest. */
char *yardstep_run(const char *command, const char *input, const char *options, yardstep_token token,
                   yardstep_progress on_progress, void *context);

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

/* The library's version, such as "1.1.0". The caller must not free it. */
const char *yardstep_version(void);

#ifdef __cplusplus
}
#endif

#endif
