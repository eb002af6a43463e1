// Measures the running program on Linux, through /proc. The meter is a subreaper, so all descendants stay below it.
#include <dirent.h>
#include <sys/prctl.h>

static void adopt_orphans(void) { prctl(PR_SET_CHILD_SUBREAPER, 1); }

static void die_with_parent(void) { prctl(PR_SET_PDEATHSIG, SIGKILL); }

// Returns the text of /proc/PID/NAME, which is valid until the next call. A process that has ended gives "".
static char* read_proc(int pid, const char* name) {
  static char text[1 << 16];
  snprintf(text, sizeof text, "/proc/%d/%s", pid, name);
  int file = open(text, O_RDONLY);
  long length = file < 0 ? 0 : read(file, text, sizeof text - 1);
  if (file >= 0) close(file);
  text[length < 0 ? 0 : length] = 0;
  return text;
}

// Returns the fields of a `stat` file from the state on. The name before them can contain spaces.
static const char* read_stat(int pid, const char* name) {
  const char* end_of_name = strrchr(read_proc(pid, name), ')');
  return end_of_name ? end_of_name + 2 : "";
}

static double number_after(const char* key, const char* text) {
  const char* found = strstr(text, key);
  return found ? atof(found + strlen(key)) : 0;
}

// Returns the next process id or thread id in a folder of /proc. At the end it closes the folder and returns 0.
static int next_id(DIR* folder) {
  for (struct dirent* entry; folder && (entry = readdir(folder));)
    if (atoi(entry->d_name) > 0) return atoi(entry->d_name);
  if (folder) closedir(folder);
  return 0;
}

static DIR* open_threads(int pid) {
  char path[64];
  snprintf(path, sizeof path, "/proc/%d/task", pid);
  return opendir(path);
}

// Appends the children of `parent` to `pids`, and returns the new count.
static int add_children(int parent, int* pids, int count) {
  char name[64];
  snprintf(name, sizeof name, "/proc/self/task/%d/children", getpid());
  if (access(name, R_OK) != 0) {
    // This kernel does not list children, so we read the parent of every process.
    DIR* all = opendir("/proc");
    for (int pid; (pid = next_id(all));) {
      int its_parent;
      int fields_read = sscanf(read_stat(pid, "stat"), "%*c %d", &its_parent);
      if (fields_read == 1 && its_parent == parent && count < MAX_PROCESSES) pids[count++] = pid;
    }
    return count;
  }
  DIR* threads = open_threads(parent);
  for (int thread; (thread = next_id(threads));) {
    snprintf(name, sizeof name, "task/%d/children", thread);
    for (char* word = strtok(read_proc(parent, name), " \n"); word && count < MAX_PROCESSES; word = strtok(NULL, " \n"))
      pids[count++] = atoi(word);
  }
  return count;
}

static int has_runnable_thread(int pid) {
  int found = 0;
  DIR* threads = open_threads(pid);
  for (int thread; (thread = next_id(threads));) {
    char name[64];
    snprintf(name, sizeof name, "task/%d/stat", thread);
    found = found || *read_stat(pid, name) == 'R';
  }
  return found;
}

static void kill_orphans(void) {
  int pids[MAX_PROCESSES];
  int count = add_children(getpid(), pids, 0);
  for (int index = 0; index < count; index++) kill(pids[index], SIGKILL);
}

// The memory is the peak of the largest process, unless all processes together are over `limit_kib`.
static struct usage sample(pid_t program, double limit_kib) {
  (void)program;
  struct usage now = {0};
  double sum_of_peaks = 0;
  int pids[MAX_PROCESSES];
  int count = add_children(getpid(), pids, 0);
  // A parent is read before its children. So a child that ends in between is missed, but never counted twice.
  for (int index = 0; index < count; index++) {
    double ticks[4] = {0};  // User and system time, of the process and of its finished children.
    sscanf(read_stat(pids[index], "stat"), "%*s %*s %*s %*s %*s %*s %*s %*s %*s %*s %*s %lf %lf %lf %lf", ticks,
           ticks + 1, ticks + 2, ticks + 3);
    now.cpu_us += (ticks[0] + ticks[1] + ticks[2] + ticks[3]) * 1e6 / sysconf(_SC_CLK_TCK);
    const char* status = read_proc(pids[index], "status");
    double peak_kib = number_after("VmHWM:", status);
    sum_of_peaks += peak_kib;
    now.peak_kib = larger(now.peak_kib, peak_kib);
    now.stack_kib = larger(now.stack_kib, number_after("VmStk:", status));
    now.is_runnable = now.is_runnable || has_runnable_thread(pids[index]);
    count = add_children(pids[index], pids, count);
  }
  // Pss counts a shared page only once. It is slow to read, so we read it only when the sum can matter.
  if (count > 1 && sum_of_peaks > limit_kib) {
    double together = 0;
    for (int index = 0; index < count; index++)
      together += number_after("\nPss:", read_proc(pids[index], "smaps_rollup"));
    if (together > limit_kib) now.peak_kib = larger(now.peak_kib, together);
  }
  return now;
}
