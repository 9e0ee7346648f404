#include "cli/command.h"

#include "assets/base/bundled.h"
#include "assets/base/file.h"

#include <errno.h>
#include <string.h>
#include <sys/stat.h>

/* They are in examples/starter, as NAME.yaml. */
static const char *const starters[] = {"board", "show"};

static bool make_folders(dwk_load *load, const char *path)
{
    for (size_t length = 1; length <= strlen(path); length++) {
        const char *part =
            path[length] == '/' || !path[length] ? dwk_format(load, "%.*s", (int)length, path) : NULL;
        if (part && mkdir(part, 0777) != 0 && errno != EEXIST) {
            dwk_error(load, (dwk_place){.file = part}, "cannot make this folder: %s; name another",
                      strerror(errno));
            return false;
        }
    }
    return true;
}

static void start_project(dwk_call *call)
{
    dwk_load *load = call->load;
    const char *folder = call->operands[0] ? call->operands[0] : "";
    const char *prefix = !*folder || dwk_path_is(folder, "/") ? folder : dwk_format(load, "%s/", folder);
    const char *paths[DWK_COUNT(starters)];
    const char *texts[DWK_COUNT(starters)];
    if (dwk_path_is(folder, ".yaml")) {
        dwk_call_misuse(call, "'%s' looks like a file; name a folder, which gets show.yaml and board.yaml",
                        folder);
    }
    for (size_t i = 0; i < DWK_COUNT(starters); i++) {
        struct stat status;
        paths[i] = dwk_format(load, "%s%s.yaml", prefix, starters[i]);
        texts[i] = dwk_file_text(load, dwk_bundled_path(load, "starter", starters[i]), (dwk_place){0});
        if (lstat(paths[i], &status) == 0) {
            dwk_error(load, (dwk_place){.file = paths[i]}, "it is there already; name another folder");
        }
    }
    if (dwk_call_failed(call) || !make_folders(load, folder)) {
        return;
    }
    for (size_t i = 0; i < DWK_COUNT(starters); i++) {
        dwk_save save;
        if (!dwk_save_begin(load, &save, paths[i])) {
            return;
        }
        fputs(texts[i], save.stream);
        if (!dwk_save_finish(load, &save)) {
            return;
        }
    }
    const char *quote = strchr(prefix, ' ') ? "'" : "";
    printf("Wrote %s and %s. Watch the show while you edit it:\n\n    dotwick preview %s%s%s\n", paths[1],
           paths[0], quote, paths[1], quote);
}

const dwk_command dwk_command_new = {
    .name = "new",
    .usage = "[FOLDER]",
    .summary = "write a starter show and board",
    .details = "It writes show.yaml and board.yaml in FOLDER, or here, and overwrites nothing.\n",
    .max_operands = 1,
    .run = start_project,
};
