// A schema's machines in XState, in each way that its documentation offers. Without the condition "development", Node loads its production build.
import { assign, createActor, createMachine, initialTransition, raise, sendTo, transition } from "xstate";

/** `deliver` makes the action that takes an event to a trait. */
function configOf({ stateMachine: { states, transitions } }, traits, deliver) {
  const nodes = Object.fromEntries(states.map(({ name }) => [name, { on: {} }]));
  for (const { from, event, to, byHand = {} } of transitions) {
    const [emitted, eventOf] = byHand.emit ?? [];
    const deliveries = traits.flatMap(({ name, listens }) =>
      listens.filter((listen) => listen.event === emitted).map(({ triggers }) => deliver(name, eventOf(triggers))),
    );
    const actions = [...deliveries, ...(byHand.assign ? [assign(byHand.assign)] : [])];
    // A transition with no target is XState's cheapest way to stay.
    for (const state of [from].flat())
      (nodes[state].on[event] ??= []).push({ guard: byHand.guard, target: to === state ? undefined : to, actions });
  }
  return { initial: states.find(({ isInitial }) => isInitial).name, states: nodes };
}

const contextOf = ({ entity }) => Object.fromEntries(entity.fields.map((field) => [field.name, field.default]));

/** Each way gives `send(trait, event)`, and `read(trait)` for a trait's state and a context that holds its fields. */
export function xstateWays(orbitals) {
  const traits = orbitals.flatMap((orbital) => orbital.traits);

  const actors = {};
  for (const [i, trait] of traits.entries()) {
    const config = configOf(trait, traits, (name, event) => sendTo(() => actors[name], event));
    actors[trait.name] = createActor(createMachine({ ...config, context: contextOf(orbitals[i]) })).start();
  }

  const regions = traits.map((trait) => [trait.name, configOf(trait, traits, (_, event) => raise(event))]);
  const isParallel = traits.length > 1;
  const machine = createMachine({
    ...(isParallel ? { type: "parallel", states: Object.fromEntries(regions) } : regions[0][1]),
    context: Object.assign({}, ...orbitals.map(contextOf)),
  });
  const regionOf = ({ value, context }, trait) => ({ value: isParallel ? value[trait] : value, context });
  const whole = createActor(machine).start();
  let [snapshot] = initialTransition(machine);

  return {
    "an actor a trait": {
      send: (trait, event) => actors[trait].send(event),
      read: (trait) => actors[trait].getSnapshot(),
    },
    "transition()": {
      send: (_, event) => (snapshot = transition(machine, snapshot, event)[0]),
      read: (trait) => regionOf(snapshot, trait),
    },
    ...(isParallel && {
      "parallel states": {
        send: (_, event) => whole.send(event),
        read: (trait) => regionOf(whole.getSnapshot(), trait),
      },
    }),
  };
}
