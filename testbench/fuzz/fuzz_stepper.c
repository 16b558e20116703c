/* Any commands leave the built-in Forth's machine in a state that a snapshot could hold. */
#include <string.h>

#include "cli/stepper/stepper.h"
#include "engine/validate.h"
#include "fuzz.h"
#include "guest/builtin.h"
#include "host/protocol.h"

enum {
    CLOCKS = 20000,
    SLICES = 100, /* for all the commands of one input */
};

static int slices_left;

static bool interrupted(void)
{
    return slices_left-- <= 0;
}

/* The commands can make the guest do anything, so it gets no files. */
static enum port_status answer(void *host, const struct port_request *request, uint32_t *reply)
{
    if (request->question == PORT_HOST && request->function >= HOST_OPEN) {
        *reply = (uint32_t)HOST_ABSENT;
        return PORT_ANSWERED;
    }
    return host_port(host).answer(host, request, reply);
}

static void execute_lines(const struct stepper_config *config, char *text)
{
    struct error error;
    struct stepper *const stepper = stepper_create(config, &error);
    REQUIRE(stepper != NULL);
    stepper_take_host(stepper);
    slices_left = SLICES;
    for (const char *line; (line = strsep(&text, "\n")) != NULL;) {
        const char *const space = strrchr(line, ' ');
        stepper_candidate(stepper, line, space != NULL ? (size_t)(space + 1 - line) : 0, 0);
        const enum stepper_outcome outcome = stepper_execute(stepper, line);
        REQUIRE(outcome != STEPPER_FAILED);
        REQUIRE(machine_validate(config->session->engine->machine, &error));
        if (outcome == STEPPER_QUIT) {
            break;
        }
    }
    stepper_destroy(stepper);
}

int LLVMFuzzerTestOneInput(const uint8_t *data, size_t size)
{
    struct error error;
    struct machine *const machine =
        machine_create(&(struct machine_config){.ram_size = builtin_ram_size});
    struct host *const host = host_create(&error);
    struct names *const names = names_create();
    FILE *const sink = fopen("/dev/null", "w");
    REQUIRE(machine != NULL && host != NULL && names != NULL && sink != NULL);
    memcpy(machine->ram, builtin_image, builtin_image_size);

    struct session session = {.engine = fast_engine_create(machine, &error),
                              .port = {.answer = answer, .context = host}};
    REQUIRE(session.engine != NULL);
    const struct stepper_config config = {
        .session = &session,
        .debugger = {.host = host, .names = names, .until = CLOCKS, .limits = {256, 8, 1024}},
        .out = sink,
        .errors = sink,
        .guest_out = sink,
        .colour = size % 2 == 0,
        .hooks = {.interrupted = interrupted},
    };
    struct buffer text = copy_input(data, size);
    execute_lines(&config, (char *)text.bytes);

    buffer_free(&text);
    session.engine->ops->destroy(session.engine);
    fclose(sink);
    names_destroy(names);
    host_destroy(host);
    free(machine);
    return 0;
}
