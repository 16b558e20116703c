/* The Forth workloads in C, as a yardstick. Usage: in_c WORKLOAD ROUNDS. Each prints the same. */
#include <math.h>
#include <stdbool.h>
#include <stdint.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

#include "base/array.h"

enum {
    SIEVE_SIZE = 8192,
    SORT_SIZE = 4000
};

/* Keeps the compiler from working a round out only once. */
static volatile int32_t zero;

static int32_t seed = 1;

static int32_t next_seed(void)
{
    seed = (seed * 1021 + 24631) & 0xfffff;
    return seed;
}

static void sieve(int32_t rounds)
{
    static bool candidates[SIEVE_SIZE];
    int32_t count = 0;
    for (; rounds > 0; rounds--) {
        memset(candidates, true, sizeof candidates);
        for (int32_t i = 2 + zero; i < SIEVE_SIZE; i++) {
            if (candidates[i]) {
                for (int32_t multiple = i * i; multiple < SIEVE_SIZE; multiple += i) {
                    candidates[multiple] = false;
                }
                count++;
            }
        }
    }
    printf("%d \n", count);
}

static int32_t fibonacci(int32_t n)
{
    return n < 2 ? n : fibonacci(n - 1) + fibonacci(n - 2);
}

static volatile int32_t moves;

static void hanoi(int32_t discs)
{
    if (discs > 0) {
        hanoi(discs - 1);
        moves++;
        hanoi(discs - 1);
    }
}

static void calls(int32_t rounds)
{
    int32_t sum = 0;
    for (; rounds > 0; rounds--) {
        sum += fibonacci(20 + zero);
        hanoi(13 + zero);
    }
    printf("%d %d \n", sum, moves);
}

static int32_t numbers[SORT_SIZE];

static void exchange(int32_t one, int32_t other)
{
    const int32_t moved = numbers[one];
    numbers[one] = numbers[other];
    numbers[other] = moved;
}

static void sift(int32_t parent, int32_t end)
{
    for (int32_t child = 2 * parent + 1; child < end; parent = child, child = 2 * parent + 1) {
        if (child + 1 < end && numbers[child] < numbers[child + 1]) {
            child++;
        }
        if (numbers[parent] >= numbers[child]) {
            return;
        }
        exchange(parent, child);
    }
}

static void sort(int32_t rounds)
{
    int32_t checksum = 0;
    for (; rounds > 0; rounds--) {
        for (int32_t i = 0; i < SORT_SIZE; i++) {
            numbers[i] = next_seed() >> 4;
        }
        for (int32_t i = SORT_SIZE / 2; i >= 0; i--) {
            sift(i, SORT_SIZE);
        }
        for (int32_t i = SORT_SIZE - 1; i > 0; i--) {
            exchange(0, i);
            sift(0, i);
        }
        for (int32_t i = 0; i < SORT_SIZE; i++) {
            checksum = (checksum * 31 + numbers[i]) & 0xffffff;
        }
    }
    printf("%d \n", checksum);
}

static int32_t step(int32_t value)
{
    switch (next_seed() >> 18) {
    case 0:
        return value + 3;
    case 1:
        return value * 2;
    case 2:
        return value ^ 5;
    default:
        return value / 2;
    }
}

static void branches(int32_t rounds)
{
    int32_t value = 0;
    for (int64_t left = rounds * INT64_C(10000); left > 0; left--) {
        value = step(value) & 0xffff;
    }
    printf("%d \n", value);
}

static int32_t triangle(int32_t n)
{
    return n == 0 ? 0 : n + triangle(n - 1);
}

static int32_t ackermann(int32_t m, int32_t n)
{
    return m == 0 ? n + 1 : ackermann(m - 1, n == 0 ? 1 : ackermann(m, n - 1));
}

static void recursion(int32_t rounds)
{
    int32_t sum = 0;
    for (; rounds > 0; rounds--) {
        for (int i = 0; i < 8; i++) {
            sum += triangle(1000 + zero);
        }
        sum = (sum + ackermann(3 + zero, 4)) & 0xffffff;
    }
    printf("%d \n", sum);
}

static void floats(int32_t rounds)
{
    int32_t sum = 0;
    for (double x = 0.3; rounds > 0; rounds--) {
        double length = 0;
        for (int i = 0; i < 200; i++) {
            x = x * (1 - x) * 3.9;
        }
        for (int32_t i = zero; i < 50; i++) {
            const double slope = i / 50.0;
            length += sqrt(slope * slope + 1);
        }
        sum = (sum + (int32_t)(x * length * 1e4)) & 0xffffff;
    }
    printf("%d \n", sum);
}

int main(int argc, char **argv)
{
    static const struct {
        const char *name;
        void (*run)(int32_t rounds);
    } workloads[] = {
        {"sieve", sieve},         {"calls", calls}, {"sort", sort},     {"branches", branches},
        {"recursion", recursion}, {"timer", sieve}, {"floats", floats},
    };
    for (size_t i = 0; argc == 3 && i < ARRAY_LENGTH(workloads); i++) {
        if (strcmp(argv[1], workloads[i].name) == 0) {
            workloads[i].run((int32_t)strtol(argv[2], NULL, 10));
            return EXIT_SUCCESS;
        }
    }
    fputs("usage: in_c WORKLOAD ROUNDS\n", stderr);
    return EXIT_FAILURE;
}
