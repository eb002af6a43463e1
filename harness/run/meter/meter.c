// Runs one program after another for the kit. It enforces the limits, kills all that a program started, and reports
// what the program used. The limits hold even while the kit itself is suspended.
//
// A request on standard input is 'R', a length of 8 digits, and that many bytes. Those bytes are the fields of the
// enum below, each ended by a zero byte. The program's arguments follow PROGRAM. ENVIRONMENT has lines of NAME=VALUE.
// The reply is the line "EXIT_CODE SIGNAL CPU_US WALL_US QUEUED_US PEAK_KIB STACK_KIB STOPPED", or "errno N" if nothing
// started. QUEUED_US is the time that the program waited for a free core. It does not count against the wall limit.
// The byte 'S' stops the program. The end of the input stops it too, so no program outlives a kit that was killed.
//
// Only a small parent can see a true peak: a child inherits the peak of the process that forks it.
#define _GNU_SOURCE
#include <errno.h>
#include <fcntl.h>
#include <signal.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <sys/mman.h>
#include <sys/resource.h>
#include <sys/select.h>
#include <sys/stat.h>
#include <sys/wait.h>
#include <time.h>
#include <unistd.h>

enum { STACK_KIB, CPU_US, WALL_US, PEAK_KIB, OUTPUT_BYTES, ENVIRONMENT, FOLDER, STDIN, STDOUT, STDERR, OUTPUT_FILE, PROGRAM };
enum { MAX_PROCESSES = 1024, SAMPLE_INTERVAL_US = 10000 };

struct usage {
  double cpu_us, peak_kib, stack_kib;
  int is_runnable;  // Whether a thread is running or is waiting for a core, as opposed to sleeping.
};

static double larger(double one, double other) { return one > other ? one : other; }

static double smaller(double one, double other) { return one < other ? one : other; }

#ifdef __APPLE__
#include "sample-macos.h"
#define RSS_UNITS_PER_KIB 1024
#define vfork fork  // On macOS, a child of vfork may call almost nothing before exec.
#else
#include "sample-linux.h"
#define RSS_UNITS_PER_KIB 1
#endif

static sigset_t original_signals;
static int* start_error;  // This memory is shared with the child, which has no other way to report a failed start.

static void wake_up(int signal_number) { (void)signal_number; }

static double now_us(void) {
  struct timespec time;
  clock_gettime(CLOCK_MONOTONIC, &time);
  return time.tv_sec * 1e6 + time.tv_nsec / 1e3;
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

static void exec_program(char** fields) {
  const int appending = O_WRONLY | O_CREAT | O_APPEND;
  sigprocmask(SIG_SETMASK, &original_signals, NULL);
  setpgid(0, 0);
  die_with_parent();
  set_limit(RLIMIT_STACK, strtoull(fields[STACK_KIB], NULL, 10) * 1024);
  set_limit(RLIMIT_CORE, 0);
  for (char* line = strtok(fields[ENVIRONMENT], "\n"); line; line = strtok(NULL, "\n")) putenv(line);
  if (redirect(0, fields[STDIN], O_RDONLY) && redirect(1, fields[STDOUT], appending) &&
      redirect(2, fields[STDERR], appending) && chdir(fields[FOLDER]) == 0)
    execvp(fields[PROGRAM], fields + PROGRAM);
  *start_error = errno;
  _exit(127);
}

// Returns a child that has ended, and adds its figures to `total`. Returns 0 if all still run, and -1 if none is left.
static pid_t reap(int* status, struct usage* total) {
  struct rusage used;
  pid_t ended = wait4(-1, status, WNOHANG, &used);
  if (ended <= 0) return ended;
  total->cpu_us += (used.ru_utime.tv_sec + used.ru_stime.tv_sec) * 1e6 + used.ru_utime.tv_usec + used.ru_stime.tv_usec;
  total->peak_kib = larger(total->peak_kib, used.ru_maxrss / RSS_UNITS_PER_KIB);
  return ended;
}

// Sleeps until a child ends or the next sample is due. Returns whether the kit has asked to stop the program.
static int sleep_and_listen(int is_listening, long interval_us) {
  struct timespec interval = {0, interval_us * 1000};
  fd_set input;
  FD_ZERO(&input);
  if (is_listening) FD_SET(0, &input);
  return pselect(1, &input, NULL, NULL, &interval, &original_signals) > 0;
}

static double size_of(const char* path) {
  struct stat file;
  return stat(path, &file) == 0 ? file.st_size : 0;
}

static int is_over_a_limit(char** fields, struct usage used, double wall_us) {
  return used.cpu_us > atof(fields[CPU_US]) || wall_us > atof(fields[WALL_US]) || used.peak_kib > atof(fields[PEAK_KIB]) ||
         larger(size_of(fields[STDOUT]), size_of(fields[OUTPUT_FILE])) > atof(fields[OUTPUT_BYTES]);
}

static void kill_descendants(pid_t program, struct usage* reaped) {
  kill(-program, SIGKILL);
  int status;
  for (pid_t ended; (ended = reap(&status, reaped)) >= 0;) {
    if (ended > 0) continue;
    kill_orphans();
    usleep(1000);
  }
}

static void run(char** fields) {
  *start_error = 0;
  double started_at = now_us();
  double sampled_at = started_at;
  double asleep_us = 0;
  // vfork saves up to a quarter of a tiny run. But its child shares our memory, so it must not change the environment.
  pid_t program = *fields[ENVIRONMENT] ? fork() : vfork();
  if (program == 0) exec_program(fields);
  if (program < 0) {
    printf("errno %d\n", errno);
    return;
  }

  struct usage reaped = {0}, seen = {0};
  int status = 0;
  int is_stopped = 0;
  // A program with no time limit is a helper that waits for requests. Frequent samples of it would only cost time.
  long sleep_us = atof(fields[CPU_US]) > 1e15 ? 10 * SAMPLE_INTERVAL_US : SAMPLE_INTERVAL_US;
  for (pid_t ended; (ended = reap(&status, &reaped)) != program;) {
    if (ended == 0) is_stopped |= sleep_and_listen(!is_stopped, sleep_us);
    if (!is_stopped && now_us() - sampled_at >= SAMPLE_INTERVAL_US) {
      double interval_us = now_us() - sampled_at;
      sampled_at += interval_us;
      struct usage now = sample(program, atof(fields[PEAK_KIB]));
      if (!now.is_runnable) asleep_us += interval_us;
      seen.cpu_us = larger(seen.cpu_us, reaped.cpu_us + now.cpu_us);
      seen.peak_kib = larger(seen.peak_kib, now.peak_kib);
      seen.stack_kib = larger(seen.stack_kib, now.stack_kib);
      double charged_wall_us = smaller(sampled_at - started_at, seen.cpu_us + asleep_us);
      is_stopped = is_over_a_limit(fields, seen, charged_wall_us);
    }
    if (is_stopped) {
      kill(-program, SIGKILL);
      kill(program, SIGKILL);
    }
  }
  double wall_us = now_us() - started_at;
  kill_descendants(program, &reaped);

  if (*start_error) {
    printf("errno %d\n", *start_error);
    return;
  }
  int exit_code = WIFEXITED(status) ? WEXITSTATUS(status) : 0;
  int signal_number = WIFSIGNALED(status) ? WTERMSIG(status) : 0;
  double cpu_us = larger(reaped.cpu_us, seen.cpu_us);
  double queued_us = larger(0, wall_us - cpu_us - asleep_us);
  double peak_kib = larger(reaped.peak_kib, seen.peak_kib);
  int was_killed = is_stopped && signal_number == SIGKILL;
  printf("%d %d %.0f %.0f %.0f %.0f %.0f %d\n", exit_code, signal_number, cpu_us, wall_us, queued_us, peak_kib,
         seen.stack_kib, was_killed);
}

static void receive(char* bytes, long length) {
  while (length > 0) {
    long got = read(0, bytes, length);
    if (got <= 0) exit(0);
    bytes += got;
    length -= got;
  }
}

int main(void) {
  // SIGCHLD is delivered only during a sleep, so the meter never starts to sleep just after it has missed one.
  sigset_t child_ended;
  sigemptyset(&child_ended);
  sigaddset(&child_ended, SIGCHLD);
  sigprocmask(SIG_BLOCK, &child_ended, &original_signals);
  signal(SIGCHLD, wake_up);
  adopt_orphans();
  start_error = mmap(NULL, sizeof *start_error, PROT_READ | PROT_WRITE, MAP_SHARED | MAP_ANON, -1, 0);

  for (;;) {
    char kind;
    char digits[9] = "";
    receive(&kind, 1);
    if (kind != 'R') continue;  // This is the 'S' that stopped the previous run.
    receive(digits, 8);
    long length = atol(digits);
    long count = 0;
    char* text = malloc(length);
    char** fields = calloc(length + 1, sizeof *fields);
    receive(text, length);
    for (char* field = text; field < text + length; field += strlen(field) + 1) fields[count++] = field;
    run(fields);
    fflush(stdout);
    free(fields);
    free(text);
  }
}
