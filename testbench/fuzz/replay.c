/* Stands in for libFuzzer: gives each named file to the target once. */
#include "base/file.h"
#include "fuzz.h"

int main(int argc, char **argv)
{
    for (int i = 1; i < argc; i++) {
        struct buffer input = {0};
        struct error error;
        if (!file_read(argv[i], SIZE_MAX, &input, &error)) {
            fprintf(stderr, "%s\n", error.message);
            return EXIT_FAILURE;
        }
        LLVMFuzzerTestOneInput(input.bytes, input.size);
        buffer_free(&input);
    }
    printf("%d inputs\n", argc - 1);
    return EXIT_SUCCESS;
}
