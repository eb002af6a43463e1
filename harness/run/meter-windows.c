// What meter.c is elsewhere, with the same requests and answers. PROGRAM is a whole command line here.
//
// The harness cannot look at a running process on Windows, so this one stops the program itself past CPU_US or PEAK_KIB.
// A job object holds all that the program starts, and ends it when the meter ends.
#define _WIN32_WINNT 0x0601
#define PSAPI_VERSION 2
#include <stdio.h>
#include <stdlib.h>
#include <windows.h>
// After windows.h, which it needs.
#include <psapi.h>

enum { STACK_KIB, CPU_US, PEAK_KIB, SETTING, FOLDER, STDIN, STDOUT, STDERR, PROGRAM, FIELDS };
enum { MOST_PROCESSES = 256 };

// The processes that were seen in the job. A handle keeps their figures readable after they have ended.
static HANDLE seen[MOST_PROCESSES];
static int seen_count;

static void find_processes(HANDLE job) {
  struct {
    JOBOBJECT_BASIC_PROCESS_ID_LIST list;
    ULONG_PTR room[MOST_PROCESSES];
  } found = {0};
  QueryInformationJobObject(job, JobObjectBasicProcessIdList, &found, sizeof found, NULL);
  const ULONG_PTR* ids = found.list.ProcessIdList;
  for (DWORD index = 0; index < found.list.NumberOfProcessIdsInList && seen_count < MOST_PROCESSES; index++) {
    int known = 0;
    for (int other = 0; other < seen_count; other++) known |= GetProcessId(seen[other]) == ids[index];
    HANDLE process = known ? NULL : OpenProcess(PROCESS_QUERY_INFORMATION | PROCESS_VM_READ | SYNCHRONIZE, 0, ids[index]);
    if (process) seen[seen_count++] = process;
  }
}

static double cpu_us(HANDLE job) {
  JOBOBJECT_BASIC_ACCOUNTING_INFORMATION used = {0};
  QueryInformationJobObject(job, JobObjectBasicAccountingInformation, &used, sizeof used, NULL);
  return (used.TotalUserTime.QuadPart + used.TotalKernelTime.QuadPart) / 10.0;
}

// Of the largest process so far. Python's launchers start the interpreter as their child.
static double peak_kib(double most) {
  for (int index = 0; index < seen_count; index++) {
    PROCESS_MEMORY_COUNTERS memory = {0};
    GetProcessMemoryInfo(seen[index], &memory, sizeof memory);
    if (memory.PeakWorkingSetSize / 1024.0 > most) most = memory.PeakWorkingSetSize / 1024.0;
  }
  return most;
}

static int is_told_to_stop(void) {
  DWORD waiting = 0;
  return !PeekNamedPipe(GetStdHandle(STD_INPUT_HANDLE), NULL, 0, NULL, &waiting, NULL) || waiting > 0;
}

static HANDLE open_stream(const wchar_t* path, DWORD access) {
  SECURITY_ATTRIBUTES inherited = {sizeof inherited, NULL, TRUE};
  DWORD sharing = FILE_SHARE_READ | FILE_SHARE_WRITE | FILE_SHARE_DELETE;
  int is_there = access == GENERIC_READ || wcsncmp(path, L"\\\\.\\", 4) == 0;
  return CreateFileW(path, access, sharing, &inherited, is_there ? OPEN_EXISTING : OPEN_ALWAYS, 0, NULL);
}

static void watch(HANDLE job, PROCESS_INFORMATION program, double most_cpu_us, double most_kib) {
  LARGE_INTEGER started, ended, per_second;
  double peak = 0;
  int stopped = 0;
  seen[0] = program.hProcess;
  seen_count = 1;
  AssignProcessToJobObject(job, program.hProcess);
  QueryPerformanceCounter(&started);
  ResumeThread(program.hThread);
  while (WaitForSingleObject(program.hProcess, 10) == WAIT_TIMEOUT) {
    find_processes(job);
    peak = peak_kib(peak);
    stopped |= is_told_to_stop() || cpu_us(job) > most_cpu_us || peak > most_kib;
    if (stopped && !TerminateJobObject(job, 1)) TerminateProcess(program.hProcess, 1);
  }
  QueryPerformanceCounter(&ended);
  QueryPerformanceFrequency(&per_second);
  find_processes(job);
  peak = peak_kib(peak);
  TerminateJobObject(job, 1);

  DWORD code = 1;
  GetExitCodeProcess(program.hProcess, &code);
  CloseHandle(program.hThread);
  for (int index = 0; index < seen_count; index++) {
    WaitForSingleObject(seen[index], 5000);
    CloseHandle(seen[index]);
  }
  double wall_us = (ended.QuadPart - started.QuadPart) * 1e6 / per_second.QuadPart;
  printf("%lu 0 %.0f %.0f %.0f %d\n", code, cpu_us(job), wall_us, peak, stopped);
}

static void run(wchar_t** fields) {
  HANDLE job = CreateJobObjectW(NULL, NULL);
  JOBOBJECT_EXTENDED_LIMIT_INFORMATION limits = {0};
  limits.BasicLimitInformation.LimitFlags =
      JOB_OBJECT_LIMIT_KILL_ON_JOB_CLOSE | JOB_OBJECT_LIMIT_DIE_ON_UNHANDLED_EXCEPTION;
  SetInformationJobObject(job, JobObjectExtendedLimitInformation, &limits, sizeof limits);

  STARTUPINFOW startup = {.cb = sizeof startup, .dwFlags = STARTF_USESTDHANDLES};
  PROCESS_INFORMATION program;
  int started = (startup.hStdInput = open_stream(fields[STDIN], GENERIC_READ)) != INVALID_HANDLE_VALUE &&
                (startup.hStdOutput = open_stream(fields[STDOUT], GENERIC_WRITE)) != INVALID_HANDLE_VALUE &&
                (startup.hStdError = open_stream(fields[STDERR], GENERIC_WRITE)) != INVALID_HANDLE_VALUE &&
                CreateProcessW(NULL, fields[PROGRAM], NULL, NULL, TRUE, CREATE_SUSPENDED, NULL, fields[FOLDER], &startup, &program);
  if (started) watch(job, program, wcstod(fields[CPU_US], NULL), wcstod(fields[PEAK_KIB], NULL));
  else printf("errno %lu\n", GetLastError());
  HANDLE opened[] = {startup.hStdInput, startup.hStdOutput, startup.hStdError, job};
  for (int index = 0; index < 4; index++) CloseHandle(opened[index]);
  fflush(stdout);
}

static void receive(char* bytes, DWORD length) {
  for (DWORD got; length > 0; bytes += got, length -= got)
    if (!ReadFile(GetStdHandle(STD_INPUT_HANDLE), bytes, length, &got, NULL) || got == 0) exit(0);
}

int main(void) {
  SetConsoleCtrlHandler(NULL, TRUE);  // Ctrl-C is the harness's to act on.
  for (DWORD stream = STD_ERROR_HANDLE; stream <= STD_INPUT_HANDLE; stream++)
    SetHandleInformation(GetStdHandle(stream), HANDLE_FLAG_INHERIT, 0);
  for (;;) {
    char kind, digits[9] = "";
    receive(&kind, 1);
    if (kind != 'R') continue;  // The 'S' of the last run.
    receive(digits, 8);
    int length = atoi(digits);
    char* bytes = malloc(length);
    wchar_t *text = calloc(length, sizeof *text), *fields[FIELDS] = {text};
    receive(bytes, length);
    MultiByteToWideChar(CP_UTF8, 0, bytes, length, text, length);
    for (int index = 1; index < FIELDS; index++) fields[index] = fields[index - 1] + wcslen(fields[index - 1]) + 1;
    run(fields);
    free(text);
    free(bytes);
  }
}
