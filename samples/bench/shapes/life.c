#include <stdio.h>
#include <string.h>

enum { SIZE = 300 };
static unsigned char grid[SIZE + 2][SIZE + 2], next[SIZE + 2][SIZE + 2];

int main(void) {
    int n, generations;
    long long seed, total = 0;
    if (scanf("%d %d %lld", &n, &generations, &seed) != 3) return 1;
    for (int i = 1; i <= n; i++)
        for (int j = 1; j <= n; j++) {
            seed = seed * 16807 % 2147483647;
            grid[i][j] = seed % 3 == 0;
        }
    for (int g = 0; g < generations; g++) {
        for (int i = 1; i <= n; i++)
            for (int j = 1; j <= n; j++) {
                int around = grid[i - 1][j - 1] + grid[i - 1][j] + grid[i - 1][j + 1] + grid[i][j - 1] + grid[i][j + 1] +
                             grid[i + 1][j - 1] + grid[i + 1][j] + grid[i + 1][j + 1];
                next[i][j] = around == 3 || (around == 2 && grid[i][j] == 1);
            }
        memcpy(grid, next, sizeof grid);
        int alive = 0;
        for (int i = 1; i <= n; i++)
            for (int j = 1; j <= n; j++) alive += grid[i][j];
        total += alive;
    }
    printf("%lld\n", total);
}
