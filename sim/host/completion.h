/* The names that Tab can complete at the guest's prompt. */
#ifndef EJ32_HOST_COMPLETION_H
#define EJ32_HOST_COMPLETION_H

#include "host/host.h"
#include "image/word_list.h"

/* Replaces the list with each name that starts so, in any case: once each, and in order. */
void host_complete_name(const struct host *host, const char *start, struct word_list *matches);

#endif
