/* A file is written with no name, where the file system can, so that a kill leaves nothing behind. */
#include "assets/base/file.h"

#include <errno.h>
#include <fcntl.h>
#include <limits.h>
#include <string.h>
#include <sys/stat.h>
#include <unistd.h>

#define MAX_LINKS 40
#define MAX_NAME_ATTEMPTS 100U

static bool refuse(dwk_load *load, dwk_save *save, int error)
{
    const char *remedy = "check the path and its permissions";
    if (error == ENOENT) {
        remedy = "create its folder first";
    } else if (error == ENOSPC || error == EDQUOT || error == EFBIG) {
        remedy = "make room, or write it elsewhere";
    } else if (error == EISDIR) {
        remedy = "name a file";
    }
    dwk_error(load, (dwk_place){.file = save->path}, "cannot write it: %s; %s", strerror(error), remedy);
    dwk_save_abandon(save);
    return false;
}

static const char *follow_links(dwk_load *load, const char *path)
{
    char link[PATH_MAX];
    for (int i = 0; i < MAX_LINKS; i++) {
        const ssize_t length = readlink(path, link, sizeof link - 1);
        if (length < 0) {
            break;
        }
        link[length] = 0;
        path = dwk_path_beside(load, path, link);
    }
    return path;
}

/* Gives a free name beside the target to a new file, or to `unnamed` if that is open. Negative on failure. */
static int take_temporary_name(dwk_load *load, dwk_save *save, int unnamed)
{
    for (unsigned attempt = 0; attempt < MAX_NAME_ATTEMPTS; attempt++) {
        const char *base = dwk_format(load, ".dotwick-%ld-%u", (long)getpid(), attempt);
        char *name = dwk_format(load, "%s", dwk_path_beside(load, save->target, base));
        const int result = unnamed < 0 ? open(name, O_WRONLY | O_CREAT | O_EXCL | O_CLOEXEC, 0666)
                                       : linkat(AT_FDCWD, dwk_format(load, "/proc/self/fd/%d", unnamed),
                                                AT_FDCWD, name, AT_SYMLINK_FOLLOW);
        if (result >= 0) {
            save->temporary = name;
        }
        if (result >= 0 || errno != EEXIST) {
            return result;
        }
    }
    return -1;
}

static int open_replacement(dwk_load *load, dwk_save *save)
{
    save->target = follow_links(load, save->path);
#ifdef O_TMPFILE
    if (access("/proc/self/fd", X_OK) == 0) {
        const int file =
            open(dwk_path_beside(load, save->target, "."), O_TMPFILE | O_WRONLY | O_CLOEXEC, 0666);
        if (file >= 0) {
            return file;
        }
    }
#endif
    return take_temporary_name(load, save, -1);
}

bool dwk_save_begin(dwk_load *load, dwk_save *save, const char *path)
{
    *save = (dwk_save){.path = path};
    struct stat earlier;
    const bool exists = stat(path, &earlier) == 0;
    int file = -1;
    if (strcmp(path, "/dev/stdout") == 0) {
        fflush(stdout);
        file = dup(STDOUT_FILENO);
    } else if (exists && (!S_ISREG(earlier.st_mode) || strncmp(path, "/dev/fd/", 8) == 0)) {
        file = open(path, O_WRONLY | O_APPEND | O_CLOEXEC);
    } else if (exists ? access(path, W_OK) == 0 : errno == ENOENT) {
        file = open_replacement(load, save);
        if (file >= 0 && exists) {
            fchmod(file, earlier.st_mode & 0777);
        }
    }
    if (file < 0) {
        return refuse(load, save, errno);
    }
    save->stream = fdopen(file, "wb");
    if (!save->stream) {
        const int error = errno;
        close(file);
        return refuse(load, save, error);
    }
    return true;
}

bool dwk_save_finish(dwk_load *load, dwk_save *save)
{
    const int file = fileno(save->stream);
    if (fflush(save->stream) != 0 || ferror(save->stream)) {
        return refuse(load, save, errno ? errno : EIO);
    }
    if (save->target && ((fsync(file) != 0 && errno != EINVAL) ||
                         (!save->temporary && take_temporary_name(load, save, file) < 0))) {
        return refuse(load, save, errno);
    }
    const bool closed = fclose(save->stream) == 0;
    save->stream = NULL;
    if (!closed || (save->target && save->temporary && rename(save->temporary, save->target) != 0)) {
        return refuse(load, save, errno);
    }
    save->temporary = NULL;
    return true;
}

void dwk_save_abandon(dwk_save *save)
{
    if (save->stream) {
        fclose(save->stream);
    }
    if (save->temporary) {
        unlink(save->temporary);
    }
    save->stream = NULL;
    save->temporary = NULL;
}
