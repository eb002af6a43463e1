// Runs a program, ends all that it started, and writes what it used to a file.
//
//   meter REPORT STACK_KIB PROGRAM [ARGUMENT...]
//   REPORT: EXIT_CODE SIGNAL CPU_US WALL_US PEAK_KIB, or "errno N" if the program could not start
//
// Only a small parent can see a true peak: a child inherits the peak of the process that forks it.
// The harness watches the limits, and sends SIGTERM to stop the program.
#define _GNU_SOURCE
#include <dirent.h>
#include <errno.h>
#include <signal.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <sys/resource.h>
#include <sys/wait.h>
#include <time.h>
#include <unistd.h>
#ifdef __linux__
#include <sys/prctl.h>
#endif

#ifdef __APPLE__
#define RSS_UNITS_PER_KIB 1024
#else
#define RSS_UNITS_PER_KIB 1
#endif

static pid_t program;

static void stop(int signal_number) {
  (void)signal_number;
  kill(-program, SIGKILL);
  kill(program, SIGKILL);
}

static long long now_us(void) {
  struct timespec time;
  clock_gettime(CLOCK_MONOTONIC, &time);
  return time.tv_sec * 1000000LL + time.tv_nsec / 1000;
}

static void set_limit(int resource, rlim_t wanted) {
  struct rlimit limit;
  getrlimit(resource, &limit);
  limit.rlim_cur = wanted < limit.rlim_max ? wanted : limit.rlim_max;
  setrlimit(resource, &limit);
}

// On Linux, descendants that left the program's process group become our children once they are orphans.
static void kill_adopted(void) {
  DIR* processes = opendir("/proc");
  for (struct dirent* entry; processes && (entry = readdir(processes));) {
    int pid = atoi(entry->d_name), parent = 0;
    char text[512];
    snprintf(text, sizeof text, "/proc/%d/stat", pid);
    FILE* stat = pid > 0 ? fopen(text, "r") : NULL;
    if (!stat) continue;
    text[fread(text, 1, sizeof text - 1, stat)] = 0;
    fclose(stat);
    char* after_name = strrchr(text, ')');
    if (after_name && sscanf(after_name, ") %*c %d", &parent) == 1 && parent == getpid()) kill(pid, SIGKILL);
  }
  if (processes) closedir(processes);
}

static void report(const char* path, const char* line) {
  FILE* file = fopen(path, "a");
  if (!file) return;
  fputs(line, file);
  fclose(file);
}

int main(int argc, char** argv) {
  if (argc < 4) return 2;
  char line[128];
  sigset_t term, unblocked;
  sigemptyset(&term);
  sigaddset(&term, SIGTERM);
  sigprocmask(SIG_BLOCK, &term, &unblocked);  // Until there is a program to stop.
#ifdef __linux__
  prctl(PR_SET_CHILD_SUBREAPER, 1);
  prctl(PR_SET_PDEATHSIG, SIGTERM);
#endif

  long long started = now_us();
  if ((program = fork()) < 0) return 2;
  if (program == 0) {
    sigprocmask(SIG_SETMASK, &unblocked, NULL);
    setpgid(0, 0);
    set_limit(RLIMIT_STACK, strtoull(argv[2], NULL, 10) * 1024);
    set_limit(RLIMIT_CORE, 0);
    execvp(argv[3], argv + 3);
    snprintf(line, sizeof line, "errno %d\n", errno);
    report(argv[1], line);
    _exit(127);
  }
  signal(SIGTERM, stop);
  sigprocmask(SIG_SETMASK, &unblocked, NULL);

  int status = 0;
  for (pid_t ended; (ended = wait(&status)) != program;)
    if (ended < 0 && errno != EINTR) return 2;
  long long wall_us = now_us() - started;
  signal(SIGTERM, SIG_IGN);
  kill(-program, SIGKILL);
  for (pid_t ended; (ended = waitpid(-1, NULL, WNOHANG)) >= 0;) {
    if (ended > 0) continue;
    kill_adopted();
    usleep(1000);
  }

  struct rusage used;
  getrusage(RUSAGE_CHILDREN, &used);
  long long cpu_us =
      (used.ru_utime.tv_sec + used.ru_stime.tv_sec) * 1000000LL + used.ru_utime.tv_usec + used.ru_stime.tv_usec;
  snprintf(line, sizeof line, "%d %d %lld %lld %ld\n", WIFEXITED(status) ? WEXITSTATUS(status) : 0,
           WIFSIGNALED(status) ? WTERMSIG(status) : 0, cpu_us, wall_us, used.ru_maxrss / RSS_UNITS_PER_KIB);
  report(argv[1], line);
  return 0;
}
