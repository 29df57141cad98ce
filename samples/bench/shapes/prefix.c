#include <stdio.h>

enum { MAX_N = 10000, MODULUS = 1000000007 };
static int a[MAX_N + 1], sums[MAX_N + 1], ways[MAX_N + 1];

int main(void) {
    int n, rounds;
    long long total = 0;
    if (scanf("%d %d", &n, &rounds) != 2) return 1;
    for (int i = 1; i <= n; i++) a[i] = i % 97;
    for (int r = 1; r <= rounds; r++) {
        a[r % n + 1] = r % 101;
        for (int i = 1; i <= n; i++) sums[i] = sums[i - 1] + a[i];
        total += sums[n - r % 100];
    }
    ways[0] = 1;
    for (int part = 1; part <= n; part++)
        for (int i = part; i <= n; i++) ways[i] = (ways[i] + ways[i - part]) % MODULUS;
    printf("%lld %d\n", total, ways[n]);
}
