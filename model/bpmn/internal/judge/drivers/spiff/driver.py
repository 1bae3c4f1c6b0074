"""Drives SpiffWorkflow, by the protocol of driver.go. It knows nothing of labels.

The library leaves instructions and forms to its host. As in SpiffArena, they are Jinja templates
over the task's data, and a form's fields are filled from that data.
"""

import json
import sys
import warnings
from datetime import datetime, timezone

import jinja2
from SpiffWorkflow import TaskState
from SpiffWorkflow.bpmn import BpmnEvent, BpmnWorkflow
from SpiffWorkflow.bpmn.script_engine import PythonScriptEngine
from SpiffWorkflow.bpmn.specs.event_definitions import MessageEventDefinition
from SpiffWorkflow.bpmn.specs.event_definitions.timer import TimerEventDefinition
from SpiffWorkflow.spiff.parser import SpiffBpmnParser
from SpiffWorkflow.spiff.specs.defaults import CallActivity, ServiceTask, UserTask


class Scripts(PythonScriptEngine):
    """Answers a service task with what the worker gave, so that nothing leaves this process."""

    answer = None

    def call_service(self, task, **_):
        return json.dumps(self.answer)


class Driver:
    def deploy(self, files):
        self.files, self.parser = files, SpiffBpmnParser()
        for name, text in files.items():
            if name.endswith(".bpmn"):
                self.parser.add_bpmn_str(text.encode(), name)
            elif name.endswith(".dmn"):
                self.parser.add_dmn_str(text.encode(), name)

    def start(self, process, variables):
        spec, inner = self.parser.get_spec(process), self.parser.get_subprocess_specs(process)
        for each in [spec, *inner.values()]:
            for task in each.task_specs.values():
                task.manual = task.manual or isinstance(task, ServiceTask)
        self.numbers, self.workflow = {}, BpmnWorkflow(spec, inner, script_engine=Scripts())
        self.workflow.get_next_task(spec_name="Start").set_data(**variables)

    def finish(self, number, variables, answer):
        task = next(task for task, known in self.numbers.items() if known == number)
        spec = task.task_spec
        definition = getattr(spec, "event_definition", None)
        if isinstance(definition, TimerEventDefinition):
            task.internal_data["event_value"] = "2000-01-01T00:00:00+00:00"
            self.workflow.refresh_timers()
        elif isinstance(definition, MessageEventDefinition):
            self.workflow.send_event(BpmnEvent(definition, payload=answer))
        else:
            if isinstance(spec, ServiceTask):
                self.workflow.script_engine.answer = answer
            elif isinstance(spec, UserTask):
                spec.add_data_from_form(task, variables)
            else:
                task.set_data(**variables)
            task.run()

    def advance(self):
        """Runs the engine's own steps, and gives the trail of what callees were given."""
        trail = []

        def note(task):
            if task.parent and task.parent.task_spec.name == "Start" and task.workflow.parent_task_id:
                if isinstance(self.workflow.get_task_from_id(task.workflow.parent_task_id).task_spec, CallActivity):
                    trail.append({"kind": "begin", "element": task.workflow.spec.name, "data": dict(task.data)})

        self.workflow.do_engine_steps(will_complete_task=note)
        return trail

    def offers(self):
        for task in self.workflow.get_tasks(state=TaskState.READY | TaskState.WAITING):
            spec = task.task_spec
            definition = getattr(spec, "event_definition", None)
            offer = {"id": self.numbers.setdefault(task, str(len(self.numbers))), "element": spec.bpmn_id, "variables": task.data}
            if isinstance(definition, TimerEventDefinition):
                yield offer | {"kind": "timer", "hours": hours_until(task.internal_data["event_value"])}
            elif isinstance(definition, MessageEventDefinition):
                yield offer | {"kind": "message", "shown": {"name": definition.name}}
            elif task.state == TaskState.READY and isinstance(spec, ServiceTask):
                yield offer | {"kind": "work", "shown": spec.evaluate_params(task)}
            elif task.state == TaskState.READY:
                yield offer | {"kind": "task"} | self.page(task)

    def page(self, task):
        def rendered(text):
            return jinja2.Template(text).render(task.data) if "{" in text else text

        extensions, fields = task.task_spec.extensions, []
        shown = {"name": task.task_spec.bpmn_name, "instructions": rendered(extensions.get("instructionsForEndUser") or "")}
        if name := extensions.get("properties", {}).get("formJsonSchemaFilename"):
            shown["form"] = form = json.loads(rendered(self.files[name]))
            for key, field in form["properties"].items():
                shown["field " + key] = task.data.get(key)
                fields += [] if field.get("readOnly") else [key]
        if name := extensions.get("properties", {}).get("formUiSchemaFilename"):
            shown["layout"] = rendered(self.files[name])
        return {"shown": shown, "fields": fields}

    def answer(self, request):
        if request["op"] == "deploy":
            self.deploy(request["files"])
            return {}
        if request["op"] == "start":
            self.start(request["id"], request.get("variables", {}))
        else:
            self.finish(request["id"], request.get("variables", {}), request["answer"])
        trail = self.advance()
        return {"trail": trail, "offers": sorted(self.offers(), key=lambda offer: int(offer["id"]))}


def hours_until(due):
    moment = datetime.fromisoformat(due["next"] if isinstance(due, dict) else due)
    return round((moment - datetime.now(timezone.utc)).total_seconds() / 3600)


def main():
    warnings.simplefilter("ignore")
    driver, replies, sys.stdout = Driver(), sys.stdout, sys.stderr
    for line in sys.stdin:
        try:
            reply = driver.answer(json.loads(line))
        except Exception as error:  # Whatever the engine raises is its answer.
            reply = {"error": f"{type(error).__name__}: {error}"}
        print(json.dumps(reply, default=str), file=replies, flush=True)


main()
