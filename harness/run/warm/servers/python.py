"""Compiles one Python script, and then runs it in a fork for each request. ../server.ts describes the requests.

The script runs only in a fork, so no run can see what an earlier one has changed. After a fork, the system copies each
page of memory that either side touches. That is the main cost of a run, so this file uses few and simple modules.
"""
import _signal as signal, atexit, gc, os, sys

# An import of these modules only defines names, so it can happen once for all runs.
PRELOADABLE = """array bisect cmath collections copy dataclasses datetime decimal enum fractions functools heapq
    itertools math operator queue random re statistics string threading time typing""".split()
APPENDING = os.O_WRONLY | os.O_CREAT | os.O_APPEND
RSS_UNITS_PER_KIB = 1024 if sys.platform == "darwin" else 1


def load(script):
    sys.path[0] = os.path.dirname(script)
    with open(script, "rb") as file:
        source = file.read()
    if b"__del__" in source:
        sys.exit("only Python's own exit calls finalizers in the right order")
    code = compile(source, script, "exec", dont_inherit=True)
    # A file of the user's can hide a standard module, and the user's code must not run in the server.
    if not any(os.path.exists(os.path.join(sys.path[0], name + ".py")) for name in PRELOADABLE):
        for name in set(PRELOADABLE) & set(code.co_names):
            __import__(name)
    main = sys.modules["__main__"] = type(sys)("__main__")
    main.__file__, main.__builtins__ = script, __builtins__
    sys.argv = [script]
    return code, vars(main)


def serve(requests, replies):
    """Returns only in a fork, with the request that the fork must run."""
    # The script may leave processes running, and a signal to our group ends them. Only the native meter gives us a group.
    has_own_group = os.getpgrp() == os.getpid()
    signal.signal(signal.SIGTERM, signal.SIG_IGN)
    requests.readline()
    replies.write(b"ready\n")
    for request in requests:
        if os.fork() == 0:
            return request
        _, status, usage = os.wait3(0)
        if has_own_group:
            os.killpg(0, signal.SIGTERM)
        replies.write(b"%d %d %d 1\n" % (status >> 8, status & 127, usage.ru_maxrss // RSS_UNITS_PER_KIB))
    sys.exit()


def enter(request):
    """Gives this process the folder, the streams and the arguments of the request."""
    folder, stdin, stdout, stderr, *arguments = request[:-1].split(b"\0")
    for stream, path, flags in (0, stdin, os.O_RDONLY), (1, stdout, APPENDING), (2, stderr, APPENDING):
        file = os.open(path, flags, 0o666)
        os.dup2(file, stream)
        os.close(file)
    os.chdir(folder)
    signal.signal(signal.SIGTERM, signal.SIG_DFL)
    sys.argv += map(bytes.decode, arguments)


def hide_frames(count):
    """The server's frames lie below those of the script, so they must not count toward its recursion limit."""
    get_limit, set_limit = sys.getrecursionlimit, sys.setrecursionlimit
    set_limit(get_limit() + count)
    sys.getrecursionlimit = lambda: get_limit() - count
    sys.setrecursionlimit = lambda limit: set_limit(limit + count if 0 < limit < 2**31 - count else limit)


def free_depth():
    try:
        return free_depth() + 1
    except RecursionError:
        return 0


def run(code, variables):
    """Returns the exit code. A traceback does not show this server."""
    try:
        exec(code, variables)
        return 0
    except SystemExit as ending:
        if ending.code is None or isinstance(ending.code, int):
            return ending.code or 0
        print(ending.code, file=sys.stderr)
    except BaseException as error:
        error.__traceback__ = error.__traceback__.tb_next
        sys.excepthook(type(error), error, error.__traceback__)
    return 1


def finish(variables):
    """Does those parts of Python's exit that can write output. The whole exit takes longer than a tiny run."""
    if "threading" in sys.modules:
        sys.modules["threading"]._shutdown()
    atexit._run_exitfuncs()
    flush(sys.stdout)
    # A file that the script opened is flushed when it is freed.
    variables.clear()
    # A full collection touches many more pages. If there was no collection in this run, all its objects are young.
    gc.collect(0 if gc.get_stats() == stats_at_start else 2)
    flush(sys.__stdout__)
    flush(sys.stderr)


def flush(stream):
    try:
        stream.flush()
    except (AttributeError, ValueError):
        pass  # The script has removed, closed or detached this stream.


requests, replies = open(sys.argv[1], "rb"), open(sys.argv[2], "wb", buffering=0)
# This line is at the depth of a script in a new process. What `run` and `exec` add to that depends on Python's version.
probe = {"free_depth": free_depth}
run("depth = free_depth()", probe)
hide_frames(free_depth() - probe["depth"])
code, variables = load(sys.argv[3])
if hasattr(gc, "freeze"):
    gc.freeze()  # A garbage collection would otherwise touch every object of the server.
stats_at_start = gc.get_stats()
request = serve(requests, replies)
exit_code = 1
try:
    enter(request)
    script_exit_code = run(code, variables)
    finish(variables)
    exit_code = script_exit_code % 256
except BaseException:
    sys.excepthook(*sys.exc_info())
finally:
    os._exit(exit_code)
