#!r6rs
;;; The buffer operations that take only textual or only binary ports.
(library (sickle internal chez ports buffers)
  (export
    textual-port-input-buffer textual-port-input-size textual-port-input-index textual-port-input-count
    set-textual-port-input-buffer! set-textual-port-input-size! set-textual-port-input-index! textual-port-output-buffer
    textual-port-output-size textual-port-output-index textual-port-output-count set-textual-port-output-buffer!
    set-textual-port-output-size! set-textual-port-output-index! binary-port-input-buffer binary-port-input-size
    binary-port-input-index binary-port-input-count set-binary-port-input-buffer! set-binary-port-input-size!
    set-binary-port-input-index! binary-port-output-buffer binary-port-output-size binary-port-output-index
    binary-port-output-count set-binary-port-output-buffer! set-binary-port-output-size! set-binary-port-output-index!)
  (import (sickle internal core) (sickle internal derived))

  (define-syntax define-narrowed
    (syntax-rules ()
      [(_ accepts? complaint [name general argument ...] ...)
       (begin
         (define (name port argument ...)
           (unless (accepts? port) (assertion-violation 'name complaint port))
           (general port argument ...))
         ...)]))

  (define-narrowed textual-port? "not a textual port"
    [textual-port-input-buffer port-input-buffer]
    [textual-port-input-size port-input-size]
    [textual-port-input-index port-input-index]
    [textual-port-input-count port-input-count]
    [set-textual-port-input-buffer! set-port-input-buffer! value]
    [set-textual-port-input-size! set-port-input-size! value]
    [set-textual-port-input-index! set-port-input-index! value]
    [textual-port-output-buffer port-output-buffer]
    [textual-port-output-size port-output-size]
    [textual-port-output-index port-output-index]
    [textual-port-output-count port-output-count]
    [set-textual-port-output-buffer! set-port-output-buffer! value]
    [set-textual-port-output-size! set-port-output-size! value]
    [set-textual-port-output-index! set-port-output-index! value])

  (define-narrowed binary-port? "not a binary port"
    [binary-port-input-buffer port-input-buffer]
    [binary-port-input-size port-input-size]
    [binary-port-input-index port-input-index]
    [binary-port-input-count port-input-count]
    [set-binary-port-input-buffer! set-port-input-buffer! value]
    [set-binary-port-input-size! set-port-input-size! value]
    [set-binary-port-input-index! set-port-input-index! value]
    [binary-port-output-buffer port-output-buffer]
    [binary-port-output-size port-output-size]
    [binary-port-output-index port-output-index]
    [binary-port-output-count port-output-count]
    [set-binary-port-output-buffer! set-port-output-buffer! value]
    [set-binary-port-output-size! set-port-output-size! value]
    [set-binary-port-output-index! set-port-output-index! value]))
