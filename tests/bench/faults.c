/* A million seeded faults, spread over the boards of tests/storm. An argument is another seed. */
#include "tests/storm/storm.h"

#include <stdio.h>
#include <stdlib.h>
#include <unistd.h>

#define FAULTS 1000000U
#define FAULTS_A_BOARD 500U

int main(int argc, char **argv)
{
    char folder[] = "/tmp/dotwick-faults-XXXXXX";
    storm s = {.folder = mkdtemp(folder), .seed = argc > 1 ? strtoull(argv[1], NULL, 10) : 1};
    if (s.folder == NULL || chdir(folder) != 0) {
        perror(folder);
        return 1;
    }
    while (s.faults < FAULTS && storm_run(&s, s.boards % storm_board_count(), FAULTS_A_BOARD)) {
    }
    remove("board.yaml");
    remove("show.yaml");
    rmdir(folder);
    printf("faults_injected %u\nfaults_bouts %u\nfaults_kinds_of_board %u\n", s.faults, s.bouts,
           storm_board_count());
    printf("faults_most_transfers_in_a_flush %u\nfaults_most_of_current %.6f\n", s.most_transfers,
           s.most_of_current);
    printf("faults_failures %d\n", s.failure[0] != '\0');
    if (s.failure[0] != '\0') {
        fprintf(stderr, "%s\n", s.failure);
    }
    return s.failure[0] != '\0';
}
