// Runs the translation of Calculator.cs. Each three words of input are an operation and two numbers, and get a line of output.
#include <inttypes.h>
#include <stdio.h>

#include "wheel_loop.h"

int main(void)
{
    int64_t words[3];
    while (fread(words, sizeof words, 1, stdin) == 1) {
        wheel_loop_failed = false;
        const int64_t result = Calculator_Apply(&wheel_loop, (int32_t)words[0], words[1], words[2]);
        if ((wheel_loop_failed ? puts("throws") : printf("%" PRId64 "\n", result)) < 0) {
            return 1;
        }
    }

    return 0;
}
