// What meter.c is elsewhere, with the same report.
//
//   meter REPORT CPU_US PEAK_KIB PROGRAM [ARGUMENT...]
//
// The harness cannot look at a running process on Windows, so this one stops the program itself past those limits.
// A job object holds all that the program starts, and ends it when the meter ends.
#define _WIN32_WINNT 0x0601
#define PSAPI_VERSION 2
#include <stdio.h>
#include <stdlib.h>
#include <windows.h>
// After windows.h, which they need.
#include <psapi.h>
#include <shellapi.h>

static wchar_t* after_words(wchar_t* line, int words) {
  while (words-- > 0) {
    for (int quoted = 0; *line && (quoted || *line != L' '); line++) quoted ^= *line == L'"';
    while (*line == L' ') line++;
  }
  return line;
}

static double cpu_us(HANDLE job) {
  JOBOBJECT_BASIC_ACCOUNTING_INFORMATION used = {0};
  QueryInformationJobObject(job, JobObjectBasicAccountingInformation, &used, sizeof used, NULL);
  return (used.TotalUserTime.QuadPart + used.TotalKernelTime.QuadPart) / 10.0;
}

static double peak_kib(HANDLE process) {
  PROCESS_MEMORY_COUNTERS memory = {0};
  GetProcessMemoryInfo(process, &memory, sizeof memory);
  return memory.PeakWorkingSetSize / 1024.0;
}

int main(void) {
  int count;
  wchar_t** arguments = CommandLineToArgvW(GetCommandLineW(), &count);
  FILE* report = count < 5 ? NULL : _wfopen(arguments[1], L"wN");
  if (!report) return 2;
  double most_cpu_us = wcstod(arguments[2], NULL), most_kib = wcstod(arguments[3], NULL);

  HANDLE job = CreateJobObjectW(NULL, NULL);
  JOBOBJECT_EXTENDED_LIMIT_INFORMATION limits = {0};
  limits.BasicLimitInformation.LimitFlags =
      JOB_OBJECT_LIMIT_KILL_ON_JOB_CLOSE | JOB_OBJECT_LIMIT_DIE_ON_UNHANDLED_EXCEPTION;
  SetInformationJobObject(job, JobObjectExtendedLimitInformation, &limits, sizeof limits);

  STARTUPINFOW startup = {.cb = sizeof startup,
                          .dwFlags = STARTF_USESTDHANDLES,
                          .hStdInput = GetStdHandle(STD_INPUT_HANDLE),
                          .hStdOutput = GetStdHandle(STD_OUTPUT_HANDLE),
                          .hStdError = GetStdHandle(STD_ERROR_HANDLE)};
  PROCESS_INFORMATION program;
  wchar_t* command = after_words(GetCommandLineW(), 4);
  if (!CreateProcessW(NULL, command, NULL, NULL, TRUE, CREATE_SUSPENDED, NULL, NULL, &startup, &program)) {
    fprintf(report, "errno %lu\n", GetLastError());
    return 0;
  }
  AssignProcessToJobObject(job, program.hProcess);
  ULONGLONG started_ms = GetTickCount64();
  ResumeThread(program.hThread);
  while (WaitForSingleObject(program.hProcess, 10) == WAIT_TIMEOUT)
    if (cpu_us(job) > most_cpu_us || peak_kib(program.hProcess) > most_kib) TerminateJobObject(job, 1);

  DWORD code = 1;
  GetExitCodeProcess(program.hProcess, &code);
  fprintf(report, "%lu 0 %.0f %.0f %.0f\n", code, cpu_us(job), (GetTickCount64() - started_ms) * 1000.0,
          peak_kib(program.hProcess));
  return 0;
}
