#!r6rs
;;; SRFI 26: fixing some of a procedure's arguments.
(library (srfi :26)
  (export cut cute <> <...>)
  (import (rnrs))

  (define-syntax <>
    (lambda (form) (syntax-violation #f "a slot belongs directly inside cut or cute" form)))

  (define-syntax <...>
    (lambda (form) (syntax-violation #f "a rest slot belongs at the end of cut or cute" form)))

  (define-syntax cut
    (syntax-rules ()
      [(_ operator operand ...) (specialize late () () () operator operand ...)]))

  (define-syntax cute
    (syntax-rules ()
      [(_ operator operand ...) (specialize early () () () operator operand ...)]))

  ;; Moves each part into the call: a slot as a new parameter, and an expression that is due early as a new variable.
  (define-syntax specialize
    (syntax-rules (<> <...> early)
      [(_ due bindings parameters call) (let bindings (lambda parameters call))]
      [(_ due bindings (parameter ...) (part ...) <...>)
       (let bindings (lambda (parameter ... . rest) (apply part ... rest)))]
      [(_ due bindings (parameter ...) (part ...) <> . more)
       (specialize due bindings (parameter ... slot) (part ... slot) . more)]
      [(_ early (binding ...) parameters (part ...) expression . more)
       (specialize early (binding ... [value expression]) parameters (part ... value) . more)]
      [(_ due bindings parameters (part ...) expression . more)
       (specialize due bindings parameters (part ... expression) . more)])))
