package roster_test

import (
	"reflect"
	"slices"
	"testing"

	"github.com/wcfg2cnf/wcfg2cnf/roster"
)

// Each public option reaches the engine's field of the same name and no other, and the engine has no option that Go lacks.
func TestNoOptionIsForgotten(t *testing.T) {
	checkMapping(t, roster.InputForEngine, "OneWord")
	checkMapping(t, roster.CompileOptionsForEngine)
	checkMapping(t, roster.SolveOptionsForEngine)
}

func checkMapping[Public, Inner any](t *testing.T, forEngine func(Public) Inner, onlyForTheCommand ...string) {
	public := reflect.TypeFor[Public]()
	for field := range public.Fields() {
		var options Public
		reflect.ValueOf(&options).Elem().FieldByIndex(field.Index).Set(nonZero(field.Type))
		var reached []string
		for inner, value := range reflect.ValueOf(forEngine(options)).Fields() {
			if !value.IsZero() {
				reached = append(reached, inner.Name)
			}
		}
		if !slices.Equal(reached, []string{field.Name}) {
			t.Errorf("%v.%s reaches the engine's %v", public, field.Name, reached)
		}
	}
	for field := range reflect.TypeFor[Inner]().Fields() {
		_, isPublic := public.FieldByName(field.Name)
		if !isPublic && !slices.Contains(onlyForTheCommand, field.Name) {
			t.Errorf("%v lacks the engine's %s", public, field.Name)
		}
	}
}

func nonZero(t reflect.Type) reflect.Value {
	switch t.Kind() {
	case reflect.Bool:
		return reflect.ValueOf(true)
	case reflect.String:
		return reflect.ValueOf("1").Convert(t)
	case reflect.Pointer:
		return reflect.New(t.Elem())
	case reflect.Slice:
		return reflect.MakeSlice(t, 1, 1)
	case reflect.Map:
		return reflect.MakeMap(t)
	case reflect.Func:
		return reflect.MakeFunc(t, func([]reflect.Value) []reflect.Value { return nil })
	case reflect.Struct:
		return reflect.ValueOf(roster.File("file"))
	}
	return reflect.ValueOf(1).Convert(t)
}
