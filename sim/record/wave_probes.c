#include "record/wave_probes.h"

#include <stdio.h>
#include <stdlib.h>
#include <string.h>

enum {
    SCOPE_NAME_SIZE = 128
};

static uint64_t read_probe(const struct probe *probe)
{
    if (probe->width <= 8) {
        return *(const uint8_t *)probe->value;
    }
    if (probe->width <= 16) {
        return *(const uint16_t *)probe->value;
    }
    return probe->width <= 32 ? *(const uint32_t *)probe->value : *(const uint64_t *)probe->value;
}

static void sample(void *context, uint64_t cycle, bool clk)
{
    const struct wave_probes *const probes = context;
    (void)cycle;
    for (size_t i = 0; i < probes->list.count; i++) {
        probes->values[i].sampled[clk] = read_probe(&probes->list.probes[i]);
    }
}

bool wave_probes_connect(struct wave_probes *probes, struct engine *engine)
{
    *probes = (struct wave_probes){.engine = engine};
    if (engine->ops->attach_sampler != NULL) {
        probes->list = engine->ops->attach_sampler(engine, (struct probe_sampler){NULL, NULL});
    }
    if (probes->list.count == 0) {
        return true;
    }
    probes->values = calloc(probes->list.count, sizeof *probes->values);
    return probes->values != NULL;
}

void wave_probes_listen(struct wave_probes *probes, bool listening)
{
    if (probes->values != NULL) {
        probes->engine->ops->attach_sampler(
            probes->engine, (struct probe_sampler){listening ? sample : NULL, probes});
    }
}

void wave_probes_release(struct wave_probes *probes)
{
    wave_probes_listen(probes, false);
    free(probes->values);
}

/* "core.alu" gives "alu", and "alu" gives "". */
static const char *below_first_scope(const char *path)
{
    const size_t length = strcspn(path, ".");
    return path + length + (path[length] == '.');
}

static void change_scope(struct wave_file *file, const char *from, const char *to)
{
    while (*from != '\0' && strcspn(from, ".") == strcspn(to, ".") &&
           strncmp(from, to, strcspn(to, ".")) == 0) {
        from = below_first_scope(from);
        to = below_first_scope(to);
    }
    for (; *from != '\0'; from = below_first_scope(from)) {
        file->format->leave_scope(file);
    }
    for (; *to != '\0'; to = below_first_scope(to)) {
        char name[SCOPE_NAME_SIZE];
        snprintf(name, sizeof name, "%.*s", (int)strcspn(to, "."), to);
        file->format->enter_scope(file, name);
    }
}

void wave_probes_declare(struct wave_probes *probes, struct wave_file *file, uint32_t first_signal)
{
    const char *scope = "";
    probes->first_signal = first_signal;
    for (size_t i = 0; i < probes->list.count; i++) {
        const struct probe *const probe = &probes->list.probes[i];
        change_scope(file, scope, probe->scope);
        scope = probe->scope;
        file->format->declare(file, probe->name, probe->width);
    }
    change_scope(file, scope, "");
}

void wave_probes_put(struct wave_probes *probes, struct wave_file *file, bool clk, bool all)
{
    for (uint32_t i = 0; i < probes->list.count; i++) {
        struct probe_values *const values = &probes->values[i];
        if (all || values->written != values->sampled[clk]) {
            values->written = values->sampled[clk];
            file->format->put_bits(file, probes->first_signal + i, probes->list.probes[i].width,
                                   values->written);
        }
    }
}
