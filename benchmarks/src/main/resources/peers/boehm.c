/* boehm SHAPE OBJECTS REPEATS: prints the milliseconds of each whole collection.
   GC_MARKERS in the environment sets the threads. Without arguments it prints the version. */
#define GC_THREADS
#include <gc.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <time.h>

/* Boehm pads each object by a byte, so these 24 take a 32-byte slot. */
typedef struct Node {
  struct Node *left, *right;
  long payload;
} Node;

static Node *volatile root;

static Node *tree(long objects) {
  if (objects == 0) return NULL;
  Node *node = GC_NEW(Node);
  node->left = tree(objects / 2);
  node->right = tree(objects - 1 - objects / 2);
  return node;
}

static Node *list(long objects) {
  Node *head = NULL;
  while (objects-- > 0) {
    Node *node = GC_NEW(Node);
    node->left = head;
    head = node;
  }
  return head;
}

static Node *shuffled(long objects) {
  Node **ranks = malloc(objects * sizeof *ranks);
  for (long i = 0; i < objects; i++) {
    long other = lrand48() % (i + 1);
    ranks[i] = ranks[other];
    ranks[other] = GC_NEW(Node);
  }
  for (long i = 1; i < objects; i++) {
    Node *parent = ranks[(i - 1) / 2];
    *(i % 2 ? &parent->left : &parent->right) = ranks[i];
  }
  Node *top = ranks[0];
  free(ranks);
  return top;
}

static double now_ms(void) {
  struct timespec now;
  clock_gettime(CLOCK_MONOTONIC, &now);
  return now.tv_sec * 1e3 + now.tv_nsec / 1e6;
}

int main(int argc, char **argv) {
  if (argc != 4) {
    printf("libgc %d.%d.%d\n", GC_VERSION_MAJOR, GC_VERSION_MINOR, GC_VERSION_MICRO);
    return 0;
  }
  long objects = atol(argv[2]);
  GC_INIT();
  GC_start_mark_threads();
  GC_disable();
  root = !strcmp(argv[1], "tree")   ? tree(objects)
         : !strcmp(argv[1], "list") ? list(objects)
                                    : shuffled(objects);
  GC_enable();
  GC_gcollect();
  for (int i = atoi(argv[3]); i > 0; i--) {
    double start = now_ms();
    GC_gcollect();
    printf("collectMs %f\n", now_ms() - start);
  }
  /* A collector that had dropped the graph would look very fast. */
  return GC_get_memory_use() < objects * sizeof(Node);
}
