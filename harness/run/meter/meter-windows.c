// The Windows version of meter.c, with the same requests and replies. Here PROGRAM is a whole command line.
// QUEUED_US is always -1, because this meter cannot tell whether a program sleeps or waits for a core.
// A job object holds every process that the program starts, and kills them when the meter ends.
#define _WIN32_WINNT 0x0601
#define PSAPI_VERSION 2
#include <stdio.h>
#include <stdlib.h>
#include <windows.h>
// This header must come after windows.h.
#include <psapi.h>

enum { STACK_KIB, CPU_US, WALL_US, PEAK_KIB, OUTPUT_BYTES, ENVIRONMENT, FOLDER, STDIN, STDOUT, STDERR, OUTPUT_FILE, PROGRAM };
enum { FIELDS = PROGRAM + 1 };
enum { MAX_PROCESSES = 256 };

// The processes that were seen in the job. A handle keeps their figures readable after they have ended.
static HANDLE seen[MAX_PROCESSES];
static int seen_count;

static void find_processes(HANDLE job) {
  struct {
    JOBOBJECT_BASIC_PROCESS_ID_LIST list;
    ULONG_PTR more_ids[MAX_PROCESSES];
  } found = {0};
  QueryInformationJobObject(job, JobObjectBasicProcessIdList, &found, sizeof found, NULL);
  const ULONG_PTR* ids = found.list.ProcessIdList;
  for (DWORD index = 0; index < found.list.NumberOfProcessIdsInList && seen_count < MAX_PROCESSES; index++) {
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

// Returns the peak of the largest process. That may be a child, because Python's launcher starts the real interpreter.
static double peak_kib(double peak) {
  for (int index = 0; index < seen_count; index++) {
    PROCESS_MEMORY_COUNTERS memory = {0};
    GetProcessMemoryInfo(seen[index], &memory, sizeof memory);
    if (memory.PeakWorkingSetSize / 1024.0 > peak) peak = memory.PeakWorkingSetSize / 1024.0;
  }
  return peak;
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

static double now_us(void) {
  LARGE_INTEGER ticks, per_second;
  QueryPerformanceCounter(&ticks);
  QueryPerformanceFrequency(&per_second);
  return ticks.QuadPart * 1e6 / per_second.QuadPart;
}

static int is_output_over(double limit, HANDLE output, const wchar_t* output_file) {
  LARGE_INTEGER size;
  WIN32_FILE_ATTRIBUTE_DATA file;
  return (GetFileType(output) == FILE_TYPE_DISK && GetFileSizeEx(output, &size) && size.QuadPart > limit) ||
         (GetFileAttributesExW(output_file, GetFileExInfoStandard, &file) &&
          file.nFileSizeHigh * 4294967296.0 + file.nFileSizeLow > limit);
}

static void watch(HANDLE job, PROCESS_INFORMATION program, HANDLE output, wchar_t** fields) {
  double peak = 0;
  int stopped = 0;
  seen[0] = program.hProcess;
  seen_count = 1;
  AssignProcessToJobObject(job, program.hProcess);
  double started_at = now_us();
  ResumeThread(program.hThread);
  while (WaitForSingleObject(program.hProcess, 10) == WAIT_TIMEOUT) {
    find_processes(job);
    peak = peak_kib(peak);
    stopped |= is_told_to_stop() || cpu_us(job) > wcstod(fields[CPU_US], NULL) ||
               now_us() - started_at > wcstod(fields[WALL_US], NULL) || peak > wcstod(fields[PEAK_KIB], NULL) ||
               is_output_over(wcstod(fields[OUTPUT_BYTES], NULL), output, fields[OUTPUT_FILE]);
    if (stopped && !TerminateJobObject(job, 1)) TerminateProcess(program.hProcess, 1);
  }
  double wall_us = now_us() - started_at;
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
  printf("%lu 0 %.0f %.0f -1 %.0f 0 %d\n", code, cpu_us(job), wall_us, peak, stopped);
}

// Sets or removes the variables in these lines of NAME=VALUE. The program inherits them from the meter.
static void change_environment(const wchar_t* lines, int should_set) {
  wchar_t* copy = _wcsdup(lines);
  for (wchar_t *line = copy, *next; *line; line = next) {
    next = line + wcscspn(line, L"\n");
    if (*next) *next++ = 0;
    wchar_t* equals = wcschr(line, L'=');
    *equals = 0;
    SetEnvironmentVariableW(line, should_set ? equals + 1 : NULL);
  }
  free(copy);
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
  if (started) watch(job, program, startup.hStdOutput, fields);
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
  SetConsoleCtrlHandler(NULL, TRUE);  // The meter ignores Ctrl-C, because the kit handles it.
  for (DWORD stream = STD_ERROR_HANDLE; stream <= STD_INPUT_HANDLE; stream++)
    SetHandleInformation(GetStdHandle(stream), HANDLE_FLAG_INHERIT, 0);
  for (;;) {
    char kind, digits[9] = "";
    receive(&kind, 1);
    if (kind != 'R') continue;  // This is the 'S' that stopped the previous run.
    receive(digits, 8);
    int length = atoi(digits);
    char* bytes = malloc(length);
    wchar_t *text = calloc(length, sizeof *text), *fields[FIELDS] = {text};
    receive(bytes, length);
    MultiByteToWideChar(CP_UTF8, 0, bytes, length, text, length);
    for (int index = 1; index < FIELDS; index++) fields[index] = fields[index - 1] + wcslen(fields[index - 1]) + 1;
    change_environment(fields[ENVIRONMENT], 1);
    run(fields);
    change_environment(fields[ENVIRONMENT], 0);
    free(text);
    free(bytes);
  }
}
