/* The trampoline: a way into foreign code that is jumped through, so that arguments on the stack stay where they are.
 *
 * On x86-64 it tells a variadic routine that any vector register may hold an argument. It also notes the registers
 * that a call preserves, so that a callback can make the foreign routine return at once. */

typedef struct Trampoline {
    void *target;
    struct Trampoline *outer;
    uint64_t registers[21];
} Trampoline;

static _Thread_local Trampoline *innermost_trampoline __attribute__((used, tls_model("local-exec")));

void pass_trampoline(void) __attribute__((visibility("hidden")));
_Noreturn void return_from_trampoline(const uint64_t *registers) __attribute__((visibility("hidden")));

#if defined(__x86_64__)
__asm__(".pushsection .text.trampoline, \"ax\"\n"
        "pass_trampoline:\n"
        "  mov %fs:innermost_trampoline@tpoff, %r11\n"
        "  mov %rsp, 16(%r11); mov %rbp, 24(%r11); mov %rbx, 32(%r11)\n"
        "  mov %r12, 40(%r11); mov %r13, 48(%r11); mov %r14, 56(%r11); mov %r15, 64(%r11)\n"
        "  mov $8, %eax\n"
        "  jmp *(%r11)\n"
        "return_from_trampoline:\n"
        "  mov 8(%rdi), %rbp; mov 16(%rdi), %rbx\n"
        "  mov 24(%rdi), %r12; mov 32(%rdi), %r13; mov 40(%rdi), %r14; mov 48(%rdi), %r15\n"
        "  mov (%rdi), %rsp\n"
        "  xor %eax, %eax\n"
        "  ret\n"
        ".popsection");
#else
__asm__(".pushsection .text.trampoline, \"ax\"\n"
        ".balign 4\n"
        "pass_trampoline:\n"
        "  mrs x16, tpidr_el0\n"
        "  add x16, x16, #:tprel_hi12:innermost_trampoline, lsl #12\n"
        "  add x16, x16, #:tprel_lo12_nc:innermost_trampoline\n"
        "  ldr x16, [x16]\n"
        "  stp x19, x20, [x16, 16]; stp x21, x22, [x16, 32]; stp x23, x24, [x16, 48]\n"
        "  stp x25, x26, [x16, 64]; stp x27, x28, [x16, 80]; stp x29, x30, [x16, 96]\n"
        "  stp d8, d9, [x16, 112]; stp d10, d11, [x16, 128]; stp d12, d13, [x16, 144]; stp d14, d15, [x16, 160]\n"
        "  mov x17, sp; str x17, [x16, 176]\n"
        "  ldr x16, [x16]\n"
        "  br x16\n"
        "return_from_trampoline:\n"
        "  ldp x19, x20, [x0]; ldp x21, x22, [x0, 16]; ldp x23, x24, [x0, 32]\n"
        "  ldp x25, x26, [x0, 48]; ldp x27, x28, [x0, 64]; ldp x29, x30, [x0, 80]\n"
        "  ldp d8, d9, [x0, 96]; ldp d10, d11, [x0, 112]; ldp d12, d13, [x0, 128]; ldp d14, d15, [x0, 144]\n"
        "  ldr x17, [x0, 160]; mov sp, x17\n"
        "  mov x0, 0\n"
        "  ret\n"
        ".popsection");
#endif

/* Gives the address to call in place of `target`. */
void *pasq_trampoline_enter(Trampoline *trampoline, void *target) {
    trampoline->target = target;
    trampoline->outer = innermost_trampoline;
    innermost_trampoline = trampoline;
    return (void *)pass_trampoline;
}

void pasq_trampoline_leave(const Trampoline *trampoline) { innermost_trampoline = trampoline->outer; }

/* An exception abandons the foreign calls that its handler's frame has made, and all within them. */
static void forget_trampolines_below(uintptr_t frame) {
    while (innermost_trampoline && (uintptr_t)innermost_trampoline < frame) pasq_trampoline_leave(innermost_trampoline);
}

/* Called by a callback that control is leaving for a place outside it. On a thread of C's own, it returns. */
void pasq_abandon_foreign_call(void) {
    if (innermost_trampoline) return_from_trampoline(innermost_trampoline->registers);
}
