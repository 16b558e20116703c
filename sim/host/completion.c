#include "host/completion.h"

#include <stdlib.h>
#include <string.h>
#include <strings.h>

#include "guest/glossary.h"
#include "host/state.h"

struct search {
    const char *start;
    struct word_list *matches;
};

static void consider(void *context, const char *name)
{
    const struct search *const search = context;
    if (strncasecmp(name, search->start, strlen(search->start)) != 0) {
        return;
    }
    for (size_t i = 0; i < word_list_count(search->matches); i++) {
        if (strcasecmp(word_list_items(search->matches)[i].name, name) == 0) {
            return;
        }
    }
    struct word word = {0};
    word_set_name(&word, (const uint8_t *)name, strlen(name));
    word_list_add(search->matches, &word);
}

static int by_name(const void *a, const void *b)
{
    return strcasecmp(((const struct word *)a)->name, ((const struct word *)b)->name);
}

void host_complete_name(const struct host *host, const char *start, struct word_list *matches)
{
    word_list_clear(matches);
    if (host->guest.names != NULL) {
        glossary_each_usable_name(host->guest.machine, host->guest.names(host->guest.context),
                                  consider, &(struct search){start, matches});
    }
    if (word_list_count(matches) > 1) {
        qsort(word_list_items(matches), word_list_count(matches), sizeof(struct word), by_name);
    }
}
