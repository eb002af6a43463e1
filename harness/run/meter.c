// Runs one program after another for the harness. It ends all that each one started, and says what it used.
//
// A request on standard input is 'R', a length of 8 digits, and that many bytes of fields that each end in a zero byte:
//   STACK_KIB CPU_US PEAK_KIB SETTING FOLDER STDIN STDOUT STDERR PROGRAM [ARGUMENT...]
// The answer is a line: "EXIT_CODE SIGNAL CPU_US WALL_US PEAK_KIB STOPPED", or "errno N" if the program did not start.
// The harness watches the limits, and sends 'S' to stop the program. The end of the input stops it too, so no program
// outlives a harness that was killed.
//
// Only a small parent can see a true peak: a child inherits the peak of the process that forks it.
#define _GNU_SOURCE
#include <dirent.h>
#include <errno.h>
#include <fcntl.h>
#include <signal.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <sys/mman.h>
#include <sys/resource.h>
#include <sys/select.h>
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

enum { STACK_KIB, CPU_US, PEAK_KIB, SETTING, FOLDER, STDIN, STDOUT, STDERR, PROGRAM };

static sigset_t usual_signals;
static int* start_error;  // Shared with the child, which has no other way to say why it failed.
static long long cpu_us;
static long peak;

static void wake(int signal_number) { (void)signal_number; }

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

// Opening a named pipe must not wait for its other end. Appending keeps the order if a program reopens a stream.
static int redirect(int stream, const char* path, int flags) {
  int file = open(path, flags | O_NONBLOCK, 0666);
  return file >= 0 && fcntl(file, F_SETFL, flags & O_APPEND) == 0 && dup2(file, stream) >= 0 && close(file) == 0;
}

static void become(char** fields) {
  const int appending = O_WRONLY | O_CREAT | O_APPEND;
  sigprocmask(SIG_SETMASK, &usual_signals, NULL);
  setpgid(0, 0);
#ifdef __linux__
  prctl(PR_SET_PDEATHSIG, SIGKILL);
#endif
  set_limit(RLIMIT_STACK, strtoull(fields[STACK_KIB], NULL, 10) * 1024);
  set_limit(RLIMIT_CORE, 0);
  if (*fields[SETTING]) putenv(fields[SETTING]);
  if (redirect(0, fields[STDIN], O_RDONLY) && redirect(1, fields[STDOUT], appending) &&
      redirect(2, fields[STDERR], appending) && chdir(fields[FOLDER]) == 0)
    execvp(fields[PROGRAM], fields + PROGRAM);
  *start_error = errno;
  _exit(127);
}

// Gives a child that has ended and adds up what it used, or 0 if all still run, or -1 if there is none.
static pid_t reap(int* status) {
  struct rusage used;
  pid_t ended = wait4(-1, status, WNOHANG, &used);
  if (ended <= 0) return ended;
  cpu_us += (used.ru_utime.tv_sec + used.ru_stime.tv_sec) * 1000000LL + used.ru_utime.tv_usec + used.ru_stime.tv_usec;
  if (used.ru_maxrss > peak) peak = used.ru_maxrss;
  return ended;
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

// Sleeps until a child ends or, if it is still `listening`, the harness speaks. Gives whether it spoke.
static int is_told_to_stop(int listening) {
  fd_set input;
  FD_ZERO(&input);
  if (listening) FD_SET(0, &input);
  return pselect(1, &input, NULL, NULL, NULL, &usual_signals) > 0;
}

static void run(char** fields) {
  *start_error = cpu_us = peak = 0;
  long long started = now_us();
  pid_t program = fork();
  if (program == 0) become(fields);
  if (program < 0) *start_error = errno;

  int status = 0, stopped = 0, ignored;
  for (pid_t ended; program > 0 && (ended = reap(&status)) != program;) {
    if (ended != 0 || !is_told_to_stop(!stopped)) continue;
    stopped = 1;
    kill(-program, SIGKILL);
    kill(program, SIGKILL);
  }
  long long wall_us = now_us() - started;
  if (program > 0) kill(-program, SIGKILL);
  for (pid_t ended; (ended = reap(&ignored)) >= 0;) {
    if (ended > 0) continue;
    kill_adopted();
    usleep(1000);
  }

  int signal_number = WIFSIGNALED(status) ? WTERMSIG(status) : 0;
  if (*start_error) printf("errno %d\n", *start_error);
  else
    printf("%d %d %lld %lld %ld %d\n", WIFEXITED(status) ? WEXITSTATUS(status) : 0, signal_number, cpu_us, wall_us,
           peak / RSS_UNITS_PER_KIB, stopped && signal_number == SIGKILL);
  fflush(stdout);
}

static void receive(char* bytes, long length) {
  for (long got; length > 0; bytes += got, length -= got)
    if ((got = read(0, bytes, length)) <= 0) exit(0);
}

int main(void) {
  sigset_t child_ended;
  sigemptyset(&child_ended);
  sigaddset(&child_ended, SIGCHLD);
  sigprocmask(SIG_BLOCK, &child_ended, &usual_signals);  // Only a sleep may take it, so none is missed.
  signal(SIGCHLD, wake);
#ifdef __linux__
  prctl(PR_SET_CHILD_SUBREAPER, 1);
#endif
  start_error = mmap(NULL, sizeof *start_error, PROT_READ | PROT_WRITE, MAP_SHARED | MAP_ANON, -1, 0);

  for (;;) {
    char kind, digits[9] = "";
    receive(&kind, 1);
    if (kind != 'R') continue;  // The 'S' of the last run.
    receive(digits, 8);
    long length = atol(digits), count = 0;
    char* text = malloc(length);
    char** fields = calloc(length + 1, sizeof *fields);
    receive(text, length);
    for (char* field = text; field < text + length; field += strlen(field) + 1) fields[count++] = field;
    run(fields);
    free(fields);
    free(text);
  }
}
