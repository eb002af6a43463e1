// Measures the running program on macOS. A descendant that leaves the program's process group is not seen.
#include <libproc.h>
#include <mach/mach_time.h>

// macOS has no way to do these three things.
static void adopt_orphans(void) {}
static void die_with_parent(void) {}
static void kill_orphans(void) {}

static struct usage sample(pid_t program, double limit_kib) {
  (void)limit_kib;
  struct usage now = {0};
  mach_timebase_info_data_t tick;
  mach_timebase_info(&tick);
  pid_t pids[MAX_PROCESSES];
  int count = proc_listpids(PROC_PGRP_ONLY, program, pids, sizeof pids) / (int)sizeof *pids;
  for (int index = 0; index < count; index++) {
    struct proc_taskinfo task;
    if (proc_pidinfo(pids[index], PROC_PIDTASKINFO, 0, &task, sizeof task) != (int)sizeof task) continue;
    now.cpu_us += (double)(task.pti_total_user + task.pti_total_system) * tick.numer / tick.denom / 1000;
    now.peak_kib = larger(now.peak_kib, task.pti_resident_size / 1024.0);
    now.is_runnable |= task.pti_numrunning > 0;
  }
  return now;
}
