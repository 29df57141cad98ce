#include <stdio.h>

enum { MAX_N = 400, CAPACITY = 20000 };
static int d[MAX_N][MAX_N], best[CAPACITY + 1];
static long long seed;

static int rnd(int range) {
    seed = seed * 16807 % 2147483647;
    return seed % range;
}

int main(void) {
    int n, items;
    long long total = 0;
    if (scanf("%d %d %lld", &n, &items, &seed) != 3) return 1;
    for (int i = 0; i < n; i++)
        for (int j = 0; j < n; j++) d[i][j] = rnd(100000) + 1;
    for (int k = 0; k < n; k++)
        for (int i = 0; i < n; i++)
            for (int j = 0; j < n; j++)
                if (d[i][k] + d[k][j] < d[i][j]) d[i][j] = d[i][k] + d[k][j];
    for (int i = 0; i < n; i++)
        for (int j = 0; j < n; j++) total += d[i][j];
    for (int i = 0; i < items; i++) {
        int weight = rnd(500) + 1, value = rnd(1000);
        for (int j = CAPACITY; j >= weight; j--)
            if (best[j - weight] + value > best[j]) best[j] = best[j - weight] + value;
    }
    printf("%lld %d\n", total, best[CAPACITY]);
}
