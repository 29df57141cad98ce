/* The chain of calls of an exception, as of its raise.
 *
 * It is noted piece by piece, each just before its frames are unwound. So a raise costs as much as the calls that it
 * ends, however deep the stack is below its handler. */

/* Exceptions end in the reverse order of their raises, so their chains lie in one stack. */
static Chain raised_chains;

/* TTrace in system_exceptions.inc: an exception's part of `raised_chains`, and the frame at which that stops. */
typedef struct {
    size_t first, end;
    uintptr_t frame;
} Trace;

/* Takes the trace of the latest exception on to the next handler, or to the start of the program. */
void pasq_trace_to_handler(Trace *trace) {
    const ChainRecord *handler = innermost_handler();
    uintptr_t end = on_stack((uintptr_t)handler) ? handler->frame : end_of_stack();
    raised_chains.length = trace->end;
    if (on_stack(trace->frame)) add_callers(&raised_chains, trace->frame, end);
    trace->end = raised_chains.length, trace->frame = end;
}

/* This and the next start a trace at `first`, where that of the exception before it ends. Gives the raise's site. */
int64_t pasq_trace_raise(Trace *trace, int64_t first) {
    uint32_t site = calling_site(THIS_FRAME);
    if (!first) clear_chain(&raised_chains);
    *trace = (Trace){first, first, THIS_FRAME};
    pasq_trace_to_handler(trace);
    return site;
}

/* For the run-time error that has just come to a handler. */
void pasq_trace_error(Trace *trace, int64_t first) {
    if (!first) clear_chain(&raised_chains);
    raised_chains.length = first;
    add_places(&raised_chains, &caught.chain, 0, caught.chain.length);
    *trace = (Trace){first, raised_chains.length, caught.frame};
}

/* An exception that nothing handles. */
void pasq_note_exception(int64_t code, const char *text, int64_t length, int64_t site, const Trace *trace) {
    static char message[960];
    snprintf(message, sizeof message, "%.*s", (int)least(length, sizeof message), length ? text : "");
    clear_chain(&noted_chain);
    add_places(&noted_chain, &raised_chains, trace->first, trace->end);
    note_error(code, message, site);
}

/* The quads of earlier releases call these two, and have no traces. */
int64_t pasq_calling_site(void) { return calling_site(THIS_FRAME); }

void pasq_note_failure(int64_t code, const char *text, int64_t length, int64_t site) {
    pasq_note_exception(code, text, length, site, &(Trace){0});
}
