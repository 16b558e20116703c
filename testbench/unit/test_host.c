/* The host calls, made as a guest would make them, in a scratch folder that has an outside. */
#include <setjmp.h>
#include <stdarg.h>
#include <stddef.h>
#include <stdint.h>

#include <cmocka.h>
#include <errno.h>
#include <ftw.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <sys/stat.h>
#include <unistd.h>

#include "base/array.h"
#include "host/files.h"
#include "host/host.h"

static char scratch[64];
static struct host *host;
static struct error error;

static void make_file(const char *path, const char *text)
{
    FILE *const file = fopen(path, "w");
    assert_non_null(file);
    // NOLINTNEXTLINE(clang-analyzer-core.NonNullParamChecker): a failed assert does not return
    fputs(text, file);
    fclose(file);
}

static int enter_scratch(void **state)
{
    snprintf(scratch, sizeof scratch, "/tmp/ej32-host-XXXXXX");
    assert_non_null(mkdtemp(scratch));
    assert_int_equal(chdir(scratch), 0);
    assert_int_equal(mkdir("work", 0700) | mkdir("work/sub", 0700) | mkdir("work2", 0700), 0);
    make_file("work2/other.txt", "other");
    assert_int_equal(chdir("work"), 0);
    host = host_create(&error);
    return 0;
}

static int remove_entry(const char *path, const struct stat *status, int type, struct FTW *walk)
{
    return remove(path);
}

static int leave_scratch(void **state)
{
    host_destroy(host);
    return chdir("/") | nftw(scratch, remove_entry, 8, FTW_DEPTH | FTW_PHYS);
}

static enum port_status ask(enum port_question question, uint32_t function, uint32_t argument,
                            uint32_t *reply)
{
    const struct port port = host_port(host);
    const struct port_request request = {question, 0, function, argument};
    return port.answer(port.context, &request, reply);
}

static int32_t call(uint32_t function, int32_t argument)
{
    uint32_t reply = 0;
    assert_int_equal(ask(PORT_HOST, function, (uint32_t)argument, &reply), PORT_ANSWERED);
    return (int32_t)reply;
}

static int32_t call_with(const char *request, uint32_t function, int32_t argument)
{
    for (; *request != '\0'; request++) {
        call(HOST_SEND_BYTE, *request);
    }
    return call(function, argument);
}

static void assert_reply(int32_t length, const char *expected)
{
    assert_int_equal(length, strlen(expected));
    for (; *expected != '\0'; expected++) {
        assert_int_equal(call(HOST_TAKE_BYTE, 0), *expected);
    }
}

static void assert_uart_gives(const char *expected)
{
    for (; *expected != '\0'; expected++) {
        uint32_t byte = 0;
        assert_int_equal(ask(PORT_RX_TAKE, 0, 0, &byte), PORT_ANSWERED);
        assert_int_equal(byte, *expected);
    }
}

static void a_file_is_written_moved_about_and_read_back(void **state)
{
    const int32_t file = call_with("data", HOST_OPEN, OPEN_READ | OPEN_WRITE | OPEN_CREATE);
    assert_int_equal(call_with("abcdef", HOST_WRITE, file), 0);
    assert_int_equal(call(HOST_SIZE, file), 0);
    assert_int_equal(call(HOST_TAKE_CELL, 0), 6);
    call(HOST_SET_X, 2);
    assert_int_equal(call(HOST_REPOSITION, file), 0);
    assert_reply(call(HOST_READ, file), "cd");
    assert_int_equal(call(HOST_RESIZE, file), 0);
    assert_int_equal(call(HOST_READ, file), 0);
    assert_int_equal(call(HOST_CLOSE, file), 0);
    assert_int_equal(call(HOST_CLOSE, file), ior_for(EBADF));

    assert_int_equal(call_with("datamoved", HOST_RENAME, 4), 0);
    assert_int_equal(call_with("data", HOST_STATUS, 0), ior_for(ENOENT));
    assert_int_equal(call_with("x", HOST_WRITE, call_with("moved", HOST_OPEN, OPEN_READ)),
                     ior_for(EBADF));
    assert_int_equal(call_with("moved", HOST_DELETE, 0), 0);
    assert_int_equal(access("moved", F_OK), -1);
}

static void lines_end_in_lf_or_crlf_or_at_the_limit(void **state)
{
    static const struct {
        const char *text;
        enum host_line ending;
    } lines[] = {
        {"ab", LINE_WHOLE}, {"abc", LINE_WHOLE},    {"", LINE_WHOLE},  {"abcd", LINE_PARTIAL},
        {"", LINE_WHOLE},   {"abcd", LINE_PARTIAL}, {"e", LINE_WHOLE}, {"", LINE_NONE},
    };
    make_file("lines", "ab\nabc\r\n\nabcd\r\nabcde");
    const int32_t file = call_with("lines", HOST_OPEN, OPEN_READ);
    call(HOST_SET_X, 4);
    for (size_t i = 0; i < ARRAY_LENGTH(lines); i++) {
        assert_reply(call(HOST_READ_LINE, file), lines[i].text);
        assert_int_equal(call(HOST_GET_Y, 0), lines[i].ending);
    }
}

static void nothing_outside_the_granted_folders_is_reached(void **state)
{
    static const char *const outside[] = {
        "../work2/other.txt", "sub/../../work2/other.txt", "folder-link/other.txt",
        "../work2/absent",    "../absent/absent",          "folder-link/absent",
    };
    assert_int_equal(symlink("../work2", "folder-link"), 0);
    make_file("mine", "");
    for (size_t i = 0; i < ARRAY_LENGTH(outside); i++) {
        char both[64];
        snprintf(both, sizeof both, "mine%s", outside[i]);
        assert_int_equal(call_with(outside[i], HOST_OPEN, OPEN_READ), ior_for(EACCES));
        assert_int_equal(call_with(outside[i], HOST_OPEN, OPEN_SOURCE), ior_for(EACCES));
        assert_int_equal(call_with(outside[i], HOST_OPEN, OPEN_CREATE), ior_for(EACCES));
        assert_int_equal(call_with(outside[i], HOST_STATUS, 0), ior_for(EACCES));
        assert_int_equal(call_with(outside[i], HOST_DELETE, 0), ior_for(EACCES));
        assert_int_equal(call_with(both, HOST_RENAME, 4), ior_for(EACCES));
    }
    assert_int_equal(access("../work2/absent", F_OK), -1);

    assert_true(host_grant(host, "../work2", &error));
    assert_true(call_with("folder-link/other.txt", HOST_OPEN, OPEN_READ) > 0);
}

static void links_to_files_are_judged_by_where_they_lead(void **state)
{
    make_file("sub/inside", "");
    assert_int_equal(symlink("sub/inside", "near") | symlink("../work2/other.txt", "far") |
                         symlink("../work2/new", "dangling"),
                     0);
    assert_true(call_with("near", HOST_OPEN, OPEN_READ) > 0);
    assert_int_equal(call_with("far", HOST_OPEN, OPEN_READ), ior_for(EACCES));
    assert_int_equal(call_with("dangling", HOST_OPEN, OPEN_CREATE), ior_for(EACCES));
    assert_int_equal(call_with("far", HOST_DELETE, 0), 0);
    assert_int_equal(access("../work2/other.txt", F_OK), 0);
}

static void only_regular_files_open(void **state)
{
    assert_int_equal(mkfifo("fifo", 0600), 0);
    assert_int_equal(call_with("fifo", HOST_OPEN, OPEN_READ), ior_for(EACCES));
    assert_int_equal(call_with("sub", HOST_OPEN, OPEN_READ), ior_for(EISDIR));
    assert_int_equal(call_with(".", HOST_OPEN, OPEN_READ), ior_for(EISDIR));
    assert_int_equal(call_with("../workmoved", HOST_RENAME, 7), ior_for(EACCES));
    assert_int_equal(call_with("absent/file", HOST_OPEN, OPEN_CREATE), ior_for(ENOENT));
    assert_int_equal(call_with("", HOST_OPEN, OPEN_READ), ior_for(ENOENT));
}

static void a_named_file_grants_its_folder_and_is_searched_beside(void **state)
{
    make_file("other.txt", "near");
    make_file("only-here", "\xef\xbb\xbfhere\r\n");
    make_file("../work2/main.fs", "");
    assert_true(host_add_file(host, "../work2/main.fs", &error));
    assert_int_equal(call(HOST_NEXT_JOB, JOB_BOOT), JOB_FILE);

    call(HOST_SET_X, call(HOST_GET_Y, 0));
    const int32_t beside = call_with("other.txt", HOST_OPEN, OPEN_SOURCE);
    const int32_t here = call_with("only-here", HOST_OPEN, OPEN_SOURCE);
    const int32_t again = call_with("sub/../only-here", HOST_OPEN, OPEN_READ);
    call(HOST_SET_X, 80);
    assert_reply(call(HOST_READ, beside), "other\n");
    assert_reply(call(HOST_PATH, beside), "../work2/other.txt");
    assert_reply(call(HOST_READ, here), "here\n");
    assert_int_equal(call(HOST_IDENTITY, here), call(HOST_IDENTITY, again));
    assert_int_not_equal(call(HOST_IDENTITY, here), call(HOST_IDENTITY, beside));
}

static void limits_give_an_ior(void **state)
{
    make_file("file", "");
    for (int i = 0; i < MAX_OPEN_FILES; i++) {
        assert_int_equal(call_with("file", HOST_OPEN, OPEN_WRITE), i + 1);
    }
    assert_int_equal(call_with("file", HOST_OPEN, OPEN_READ), ior_for(EMFILE));
    for (int i = 0; i <= HOST_TEXT_LIMIT; i++) {
        call(HOST_SEND_CELL, i);
    }
    assert_int_equal(call(HOST_WRITE, 1), ior_for(E2BIG));
    assert_int_equal(call(HOST_WRITE, 1), 0);
    assert_int_equal(call(1000, 0), HOST_ABSENT);
}

static void the_console_greets_prompts_and_waits(void **state)
{
    uint32_t reply = 0;
    host_manner(host)->converse = true;
    assert_int_equal(call(HOST_NEXT_JOB, JOB_BOOT), JOB_BANNER);
    assert_int_equal(call(HOST_NEXT_JOB, JOB_BANNER), JOB_PROMPT);
    assert_int_equal(ask(PORT_HOST, HOST_NEXT_JOB, JOB_PROMPT, &reply), PORT_WAIT);

    host_type(host, "1", 1);
    host_end_input(host);
    assert_int_equal(call(HOST_NEXT_JOB, JOB_PROMPT), JOB_CONSOLE);
    call(HOST_ACCEPT, 0);
    assert_uart_gives("1\n");
    assert_int_equal(ask(PORT_RX_READY, 0, 0, &reply), PORT_END);
}

static void zeros_follow_the_end_of_a_reply(void **state)
{
    make_file("data", "abcdef");
    const int32_t file = call_with("data", HOST_OPEN, OPEN_READ);
    call(HOST_SET_X, 6);
    assert_int_equal(call(HOST_READ, file), 6);
    assert_int_equal(call(HOST_TAKE_CELL, 0), 0x61626364);
    assert_int_equal(call(HOST_TAKE_CELL, 0), 0x65660000);
    assert_int_equal(call(HOST_TAKE_CELL, 0), 0);
    assert_int_equal(call(HOST_TAKE_BYTE, 0), 0);
}

static void a_restored_host_goes_on_where_the_saved_one_stood(void **state)
{
    make_file("data", "abcdef");
    assert_true(host_add_line(host, "line", &error));
    assert_int_equal(call(HOST_NEXT_JOB, JOB_BOOT), JOB_LINE);
    assert_uart_gives("li");
    const int32_t source = call_with("data", HOST_OPEN, OPEN_SOURCE);
    const int32_t file = call_with("data", HOST_OPEN, OPEN_READ);
    call(HOST_SET_X, 2);
    call(HOST_READ, file);
    call(HOST_TAKE_BYTE, 0);

    struct buffer saved = {0};
    assert_true(host_save(host, &saved));
    for (size_t size = 0; size <= saved.size; size++) {
        host_destroy(host);
        host = host_create(&error);
        assert_int_equal(host_restore(host, saved.bytes, size, &error), size == saved.size);
    }
    assert_reply(1, "b");
    assert_reply(call(HOST_READ, file), "cd");
    assert_reply(call(HOST_READ, source), "ab");
    assert_uart_gives("ne\n");

    assert_int_equal(unlink("data"), 0);
    host_destroy(host);
    host = host_create(&error);
    assert_false(host_restore(host, saved.bytes, saved.size, &error));
    assert_non_null(strstr(error.message, "cannot open data again"));
    buffer_free(&saved);
}

#define IN_SCRATCH(test) cmocka_unit_test_setup_teardown(test, enter_scratch, leave_scratch)

int main(void)
{
    const struct CMUnitTest tests[] = {
        IN_SCRATCH(a_file_is_written_moved_about_and_read_back),
        IN_SCRATCH(lines_end_in_lf_or_crlf_or_at_the_limit),
        IN_SCRATCH(nothing_outside_the_granted_folders_is_reached),
        IN_SCRATCH(links_to_files_are_judged_by_where_they_lead),
        IN_SCRATCH(only_regular_files_open),
        IN_SCRATCH(a_named_file_grants_its_folder_and_is_searched_beside),
        IN_SCRATCH(limits_give_an_ior),
        IN_SCRATCH(the_console_greets_prompts_and_waits),
        IN_SCRATCH(zeros_follow_the_end_of_a_reply),
        IN_SCRATCH(a_restored_host_goes_on_where_the_saved_one_stood),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
