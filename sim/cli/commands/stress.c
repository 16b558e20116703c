#include <inttypes.h>
#include <stdlib.h>
#include <string.h>

#include "base/array.h"
#include "base/file.h"
#include "base/shell_word.h"
#include "cli/command.h"
#include "cli/image_options.h"
#include "cli/rtl_options.h"
#include "engine/fast/fast.h"
#include "host/console/status_line.h"
#include "image/image.h"
#include "verify/random_source.h"
#include "verify/shrink.h"

enum subjects {
    SUBJECT_RTL,
    SUBJECT_FAST,
    SUBJECT_BOTH
};

enum {
    IN_TURN = -1,
    X_SEEDS = 1000000, /* few enough to read in a command */
    FILE_NAME_SIZE = 64
};

struct settings {
    uint64_t seed;
    uint64_t programs;
    uint64_t first;
    uint64_t cycles;
    int32_t subjects; /* enum subjects */
    int32_t io;       /* enum io_mode, or IN_TURN */
    int32_t divider;  /* enum divider, or IN_TURN */
    const char *image;
    struct image_layout layout;
    const char *output;
    bool calm;
    bool no_shrink;
    bool require_coverage;
};

/* clang-format off */
#define OPTION(name_, value_, kind_, field, help_) \
    {.name = (name_), .value = (value_), .help = (help_), .kind = (kind_), \
     .offset = offsetof(struct settings, field)}

static const struct option_spec options[] = {
    OPTION("--seed", "N", OPTION_NUMBER, seed, "each seed has programs of its own (default 1)"),
    OPTION("--programs", "N", OPTION_NUMBER, programs, "how many to run (default 1000)"),
    OPTION("--first", "N", OPTION_NUMBER, first, "the number of the first one (default 0)"),
    OPTION("--cycles", "N", OPTION_NUMBER, cycles, "the most clocks for each (default 20000)"),
    OPTION("--engine", "rtl|fast|both", OPTION_CHOICE, subjects, "what to check against the model (default both)"),
    OPTION("--io", "uart|buffer", OPTION_CHOICE, io, "only this I/O mode"),
    OPTION("--divider", "parallel|serial", OPTION_CHOICE, divider, "only this divider"),
    OPTION("--calm", NULL, OPTION_FLAG, calm, "no stalls, input changes, resets, edits or breakpoints"),
    OPTION("--image", "FILE", OPTION_INPUT, image, "run this in place of each program"),
    OPTION("--output", "FILE", OPTION_OUTPUT, output, "where a shrunk failure goes (default stress-SEED-N.mif)"),
    OPTION("--no-shrink", NULL, OPTION_FLAG, no_shrink, "report a failure as it is, and write no file"),
    OPTION("--require-coverage", NULL, OPTION_FLAG, require_coverage, "exit 1 unless coverage is full, but for the two largest rows"),
};
/* clang-format on */

/* Short programs hardly get hot, so the eager engines translate whatever they meet. */
static const struct lockstep_side fast_engines[MAX_RUN_SUBJECTS] = {
    {"fast", fast_engine_create_warm},
    {"eager fast", fast_engine_create_eager},
    {"eager native fast", fast_engine_create_eager_native},
};

struct campaign {
    struct settings settings;
    struct rtl_options rtl;
    bool varies_x_seed;
    struct stress *stress;
    struct coverage *coverage;
    struct image image;
    struct random_program program;
    uint64_t index; /* of `program` */
    struct stress_result result;
    uint64_t clocks;
    uint64_t stops;
    uint64_t translated_clocks[MAX_RUN_SUBJECTS];
    struct error error;
};

static const char *io_name(const struct random_program *program)
{
    return program->config.io == IO_UART ? "uart" : "buffer";
}

static const char *divider_name(const struct random_program *program)
{
    return program->config.divider == DIVIDER_PARALLEL ? "parallel" : "serial";
}

static const char *plural(uint64_t count)
{
    return count == 1 ? "" : "s";
}

static void make_program(struct campaign *campaign)
{
    const struct settings *const settings = &campaign->settings;
    struct random_program *const program = &campaign->program;
    random_program_generate(program, settings->seed, campaign->index, settings->cycles);
    program->calm = settings->calm;
    if (campaign->varies_x_seed) {
        campaign->rtl.x_seed = random_at(~settings->seed, campaign->index) % X_SEEDS;
    }
    if (settings->io != IN_TURN) {
        program->config.io = (enum io_mode)settings->io;
    }
    if (settings->divider != IN_TURN) {
        program->config.divider = (enum divider)settings->divider;
    }
    if (settings->image != NULL) {
        program->config.ram_size = campaign->image.size;
        memcpy(program->ram, campaign->image.bytes, campaign->image.size);
    }
}

static void print_program_options(const struct campaign *campaign, const char *image)
{
    const struct random_program *const program = &campaign->program;
    if (image != NULL) {
        fputs(" --image ", stdout);
        shell_word_print(image, stdout);
    }
    if (image == campaign->settings.image) {
        image_options_print(&campaign->settings.layout, stdout);
    }
    if (campaign->result.in_lockstep && campaign->rtl.folder != NULL) {
        fputs(" --rtl ", stdout);
        shell_word_print(campaign->rtl.folder, stdout);
    }
    if (campaign->result.in_lockstep) {
        printf(" --x-seed %" PRIu64, campaign->rtl.x_seed);
    }
    printf(" --io %s --divider %s --cycles %" PRIu64, io_name(program), divider_name(program),
           program->clocks);
}

static void print_commands(const struct campaign *campaign, const char *image)
{
    const struct random_program *const program = &campaign->program;
    const struct stress_result *const result = &campaign->result;
    printf("  ej32 stress --engine %s --seed %" PRIu64 " --first %" PRIu64 " --programs 1",
           result->in_lockstep ? "rtl" : "fast", campaign->settings.seed, campaign->index);
    print_program_options(campaign, image);
    puts(program->calm ? " --calm --no-shrink" : " --no-shrink");

    if (image != NULL && program->calm && result->in_lockstep && !result->used_port) {
        fputs("  ej32 cosim", stdout);
        print_program_options(campaign, image);
        puts(" --mismatch-wave bug.fst");
    }
}

/* Returns false if the file cannot be written; the report is whole all the same. */
static bool shrink_and_report(struct campaign *campaign)
{
    struct random_program *const program = &campaign->program;
    if (!shrink_program(campaign->stress, program, campaign->result.differing, &campaign->error) ||
        !stress_check(campaign->stress, program, NULL, &campaign->result, &campaign->error)) {
        return false;
    }
    if (campaign->result.differing == NULL) {
        puts("\nIt does not recur: the engine has state that outlasts a reload.");
        return true;
    }
    const uint32_t weight = program_weight(program);
    printf("\nShrunk to %" PRIu32 " byte%s among zeros, and %" PRIu64 " clock%s%s:\n", weight,
           plural(weight), program->clocks, plural(program->clocks),
           program->calm ? "" : " (not with --calm)");
    program_print_listing(program, stdout);
    putchar('\n');
    stress_print_difference(campaign->stress, stdout);

    char name[FILE_NAME_SIZE];
    snprintf(name, sizeof name, "stress-%" PRIu64 "-%" PRIu64 ".mif", campaign->settings.seed,
             campaign->index);
    const char *const path = campaign->settings.output != NULL ? campaign->settings.output : name;
    if (!image_write(path, program->ram, program->config.ram_size, &campaign->error)) {
        return false;
    }
    printf("\nThe shrunk program is in %s. To run it again:\n", path);
    print_commands(campaign, path);
    return true;
}

static int report_failure(struct campaign *campaign)
{
    struct random_program *const program = &campaign->program;
    program->clocks = campaign->result.clocks;
    printf("seed %" PRIu64 ", program %" PRIu64 " (%s, %" PRIu32 " KiB, %s mode, %s divider): "
           "%s %s after %" PRIu64 " clock%s\n",
           campaign->settings.seed, campaign->index,
           campaign->settings.image != NULL ? "image" : program_style_name(program->style),
           program->config.ram_size / 1024, io_name(program), divider_name(program),
           campaign->result.differing,
           campaign->result.failed_check ? "fails a check of its own" : "differs from the model",
           program->clocks, plural(program->clocks));
    print_commands(campaign, campaign->settings.image);
    fflush(stdout);

    campaign->rtl.messages = NULL; /* shrinking would repeat each $display hundreds of times */
    if (campaign->settings.no_shrink) {
        putchar('\n');
        stress_print_difference(campaign->stress, stdout);
    } else if (!shrink_and_report(campaign)) {
        fflush(stdout);
        command_fail(&campaign->error);
    }
    return EXIT_DIFFERENT;
}

static int report_success(const struct campaign *campaign)
{
    const struct settings *const settings = &campaign->settings;
    printf("seed %" PRIu64 ": %" PRIu64 " program%s, %" PRIu64 " clock%s, no difference\n",
           settings->seed, settings->programs, plural(settings->programs), campaign->clocks,
           plural(campaign->clocks));
    if (settings->subjects != SUBJECT_FAST) {
        puts("  rtl matched the model in every clock");
    }
    for (size_t i = 0; i < MAX_RUN_SUBJECTS && settings->subjects != SUBJECT_RTL; i++) {
        printf("  %s matched the model at %" PRIu64
               " random stop%s, with %.0f%% of the clocks translated\n",
               fast_engines[i].name, campaign->stops, plural(campaign->stops),
               100.0 * (double)campaign->translated_clocks[i] / (double)campaign->clocks);
    }
    coverage_print(campaign->coverage, stdout);
    if (settings->require_coverage && !coverage_is_complete(campaign->coverage)) {
        fflush(stdout);
        fputs("ej32: coverage is not full; run more programs\n", stderr);
        return EXIT_DIFFERENT;
    }
    return EXIT_OK;
}

/* Stops at the first difference. False is an error of the checker's own. */
static bool check_programs(struct campaign *campaign, struct status_line *progress)
{
    for (uint64_t count = 0; count < campaign->settings.programs; count++) {
        if (status_line_is_due(progress)) {
            status_line_show(progress,
                             "ej32: %" PRIu64 " of %" PRIu64 " programs, %" PRIu64 " clocks", count,
                             campaign->settings.programs, campaign->clocks);
        }
        campaign->index = campaign->settings.first + count;
        make_program(campaign);
        if (!stress_check(campaign->stress, &campaign->program, campaign->coverage,
                          &campaign->result, &campaign->error)) {
            return false;
        }
        if (campaign->result.differing != NULL) {
            break;
        }
        campaign->clocks += campaign->result.clocks;
        campaign->stops += campaign->result.stops;
        for (size_t i = 0; i < MAX_RUN_SUBJECTS && campaign->settings.subjects != SUBJECT_RTL;
             i++) {
            campaign->translated_clocks[i] +=
                fast_engine_translated_clocks(stress_run_subject(campaign->stress, i));
        }
    }
    return true;
}

static int run_programs(struct campaign *campaign)
{
    struct status_line progress = {0};
    status_line_start(&progress);
    const bool checked = check_programs(campaign, &progress);
    status_line_hide(&progress);
    if (!checked) {
        return command_fail(&campaign->error);
    }
    return campaign->result.differing != NULL ? report_failure(campaign) : report_success(campaign);
}

static bool prepare(struct campaign *campaign)
{
    const struct settings *const settings = &campaign->settings;
    struct error *const error = &campaign->error;
    if (settings->programs == 0 || settings->cycles == 0) {
        return error_set(error, "%s must be at least 1",
                         settings->programs == 0 ? "--programs" : "--cycles");
    }
    if (settings->cycles > INT64_MAX / 2) {
        return error_set(error, "--cycles is too large");
    }
    if (settings->output != NULL && (!image_check_extension(settings->output, error) ||
                                     !file_check_writable(settings->output, error))) {
        return false;
    }
    struct image_layout layout = settings->layout;
    if (!image_options_check(&layout, settings->image, error) ||
        (settings->image != NULL &&
         !image_read_as(settings->image, &layout, &campaign->image, error))) {
        return false;
    }
    image_options_report(&layout, settings->image);
    if (campaign->image.size > sizeof campaign->program.ram) {
        return error_set(error, "%s: stress takes images of up to %zu KiB; ej32 cosim takes any",
                         settings->image, sizeof campaign->program.ram / 1024);
    }
    campaign->coverage = coverage_create();
    if (campaign->coverage == NULL) {
        return error_set(error, "out of memory");
    }
    struct rtl_options *const rtl = &campaign->rtl;
    if (settings->subjects == SUBJECT_FAST && (rtl->folder != NULL || rtl->has_x_seed)) {
        return error_set(error,
                         "--engine fast runs no RTL, so it takes neither --rtl nor --x-seed");
    }
    campaign->varies_x_seed = !rtl->has_x_seed;
    rtl->has_x_seed = true;
    rtl->messages = stderr;
    rtl->wants_both_dividers = settings->divider != DIVIDER_PARALLEL;
    struct stress_subjects subjects = {
        .rtl = rtl,
        .in_lockstep = {"rtl", settings->subjects != SUBJECT_FAST ? rtl_engine_create : NULL}};
    if (settings->subjects != SUBJECT_RTL) {
        memcpy(subjects.by_run, fast_engines, sizeof fast_engines);
    }
    campaign->stress = stress_create(subjects, error);
    if (campaign->stress == NULL && settings->subjects == SUBJECT_BOTH && rtl->folder == NULL) {
        const struct error cause = *error;
        error_set(error, "%s (--engine fast needs no RTL)", cause.message);
    }
    return campaign->stress != NULL;
}

static int stress_main(int argc, char **argv);

const struct command stress_command = {
    .name = "stress",
    .usage = "[OPTIONS]",
    .summary = "check the engines against each other on random programs",
    .details =
        "The RTL runs in lockstep with the C model. The fast engine stops at random clocks, and\n"
        "its whole machine is compared. The programs take turns at each RAM size, I/O mode and\n"
        "divider. They spill, trap and use the devices, and they meet stalls, interrupts, and\n"
        "resets and edits in mid-instruction. Unless --x-seed is given, each has its own.\n"
        "\n"
        "The first difference is shrunk to a small image and reported, with exit 1. To spread a\n"
        "long run over cores or machines, give each its own seed.\n",
    .examples = "ej32 stress\n"
                "ej32 stress --engine fast --seed 7 --programs 10k\n"
                "parallel --halt now,fail=1 ej32 stress --programs 10k --seed ::: {1..8}\n",
    .main = stress_main,
};

static int stress_main(int argc, char **argv)
{
    static struct campaign campaign;
    campaign.settings = (struct settings){
        .seed = 1,
        .programs = 1000,
        .cycles = 20000,
        .subjects = SUBJECT_BOTH,
        .io = IN_TURN,
        .divider = IN_TURN,
    };
    const struct option_group groups[] = {
        {"Options", options, ARRAY_LENGTH(options), &campaign.settings},
        image_options_for_reading(&campaign.settings.layout),
        {RTL_OPTIONS_TITLE, rtl_option_specs, ARRAY_LENGTH(rtl_option_specs), &campaign.rtl},
    };
    struct invocation invocation = {.argc = argc, .argv = argv};
    int status = EXIT_OK;
    if (!command_parse(&invocation, &stress_command, groups, ARRAY_LENGTH(groups), &status)) {
        return status;
    }
    status = prepare(&campaign) ? run_programs(&campaign) : command_fail(&campaign.error);
    stress_destroy(campaign.stress);
    free(campaign.coverage);
    image_free(&campaign.image);
    return status;
}
