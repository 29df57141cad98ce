#include <math.h>
#include <stdio.h>
#include <stdlib.h>

int main(void) {
    int n, rounds;
    long long seed;
    double total = 0;
    if (scanf("%d %d %lld", &n, &rounds, &seed) != 3) return 1;
    double **m = malloc(n * sizeof *m);
    for (int i = 0; i < n; i++) m[i] = malloc(n * sizeof **m);
    for (int r = 0; r < rounds; r++) {
        for (int i = 0; i < n; i++)
            for (int j = 0; j < n; j++) {
                seed = seed * 16807 % 2147483647;
                m[i][j] = seed % 2001 - 1000;
            }
        for (int k = 0; k < n; k++) {
            int pivot = k;
            for (int i = k + 1; i < n; i++)
                if (fabs(m[i][k]) > fabs(m[pivot][k])) pivot = i;
            double *swap = m[k];
            m[k] = m[pivot];
            m[pivot] = swap;
            for (int i = k + 1; i < n; i++) {
                double factor = m[i][k] / m[k][k];
                for (int j = k; j < n; j++) m[i][j] -= factor * m[k][j];
            }
            total += log(fabs(m[k][k]));
        }
    }
    printf("%.3f\n", total);
}
