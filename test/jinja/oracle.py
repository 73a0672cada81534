"""Renders the cases on standard input with Jinja2, and prints an output or an error for each."""

import gc
import json
import sys
import warnings

from jinja2 import DictLoader, Environment, StrictUndefined, Undefined
from jinja2.sandbox import ImmutableSandboxedEnvironment


def dumps(value, ensure_ascii=False, indent=None, separators=None, sort_keys=False):
    return json.dumps(
        value, ensure_ascii=ensure_ascii, indent=indent, separators=separators, sort_keys=sort_keys
    )


def render(case):
    options = case["options"]
    is_chat = options["dialect"] == "huggingface"
    environment = (ImmutableSandboxedEnvironment if is_chat else Environment)(
        extensions=["jinja2.ext.do", "jinja2.ext.loopcontrols"],
        loader=DictLoader(options.get("templates", {})),
        autoescape=options.get("autoescape", False),
        trim_blocks=options.get("trimBlocks", is_chat),
        lstrip_blocks=options.get("lstripBlocks", is_chat),
        keep_trailing_newline=options.get("keepTrailingNewline", False),
        undefined=StrictUndefined if options.get("missing") == "error" else Undefined,
    )
    if is_chat:
        environment.filters["tojson"] = dumps
    try:
        return {"output": environment.from_string(case["source"]).render(json.loads(case["data"]))}
    except Exception as error:
        return {"error": f"{type(error).__name__}: {error}"}


warnings.simplefilter("ignore")
# Compiling makes many short-lived objects, and the default would collect far too often.
gc.set_threshold(100_000)
json.dump([render(case) for case in json.load(sys.stdin)], sys.stdout)
