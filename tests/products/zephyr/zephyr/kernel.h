#pragma once

#include <zephyr/device.h>

#define K_FOREVER (-1)
#define K_MSEC(ms) (ms)
#define K_MUTEX_DEFINE(name) char name
#define K_SEM_DEFINE(name, count, most) int name
#define K_THREAD_DEFINE(name, stack, entry, a, b, c, priority, options, delay) \
    void (*const name[(stack) + (priority)])(void *, void *, void *) = {entry}

uint32_t k_uptime_get_32(void);
int k_mutex_lock(char *mutex, int64_t timeout);
int k_mutex_unlock(char *mutex);
int k_sem_take(int *semaphore, int64_t timeout);
void k_sem_give(int *semaphore);
