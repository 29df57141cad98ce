struct { int count; double weight; } pair = {7, 2.5};
int table[4];
int *cursor = &table[2];

static short doubled(short x) { return x * 2; }
short (*twice)(short) = doubled;

void bump(void) { ++*cursor; }
