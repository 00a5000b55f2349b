#!r6rs
;;; The interactive inspector, and the commands that it has for every object.
(library (sickle internal chez debugging inspector)
  (export inspect browse)
  (import (rnrs)
          (only (sickle internal chez objects census) make-object-finder)
          (only (sickle internal chez ports current) console-output-port)
          (only (sickle internal chez system cafe) new-cafe)
          (only (sickle internal chez system evaluation) eval)
          (only (sickle internal chez system process) abort reset)
          (sickle internal chez debugging objects) (sickle internal chez debugging parts)
          (sickle internal chez debugging trail) (sickle internal debugger dialogue))

  (define (inspect value)
    (browse (inspect/object value)))

  (define (say-help)
    (say "The prompt shows the current object. Type ? for the commands that apply to it, and ?? for those that")
    (say "apply to every object. Moving to a part makes that the current object; u goes back, and q leaves."))

  (define (browse start)
    (define trail (new-trail start))
    (define marks '())
    (define search #f)
    (define (object) (trail-object trail))

    (define (find! form generation)
      (set! search (cons (trail-steps trail) (make-object-finder (eval form) ((object) 'value) generation)))
      (find-next!))

    ;; The path ends with the object that the search started from.
    (define (find-next!)
      (let ([path (or (if search ((cdr search)) (refuse "Use find first.")) (refuse "Not found."))])
        (trail-steps-set! trail (car search))
        (for-each (lambda (value) (descend! trail (inspect/object value))) (cdr (reverse path)))))

    (define (sideways sign)
      (optionally 1 (lambda (count) (if (count? count) (sidestep! trail (* sign count)) (no-such-part)))))

    (define (general leave)
      (commands
        [(print p) "pretty-print the object" (lambda () ((object) 'print (console-output-port)))]
        [(write w) "write the object" (lambda () ((object) 'write (console-output-port)) (say ""))]
        [(size) "count the bytes that it reaches, less those counted before"
         (lambda () (say "  ~a" ((object) 'size)))]
        [(find) "move to a part that satisfies a predicate: find EXPRESSION [GENERATION]"
         (case-lambda [(form) (find! form 'static)] [(form generation) (find! form generation)])]
        [(find-next) "move to the next such part" find-next!]
        [(up u) "go back to an earlier object: u [COUNT]" (optionally 1 (lambda (count) (ascend! trail count)))]
        [(top t) "go back to the first object" (lambda () (ascend! trail (- (length (trail-steps trail)) 1)))]
        [(forward f) "move to a later neighbour: f [COUNT]" (sideways 1)]
        [(back b) "move to an earlier neighbour: b [COUNT]" (sideways -1)]
        [(=>) "pass the object to a procedure: => EXPRESSION"
         (lambda (form) (call-with-values (lambda () ((eval form) ((object) 'value))) say-values))]
        [(file) "open a source file: file \"PATH\"" (lambda (path) (open-source! trail path #f))]
        [(list) "list the open source file: list [LINE [COUNT]]"
         (case-lambda
           [() (list-source! trail #f #f)]
           [(line) (list-source! trail line #f)]
           [(line count) (list-source! trail line count)])]
        [(files) "name the open source files" (lambda () (say-open-sources trail))]
        [(mark m) "mark this place: m [NAME]"
         (optionally #f (lambda (name) (set! marks (cons (cons name (trail-steps trail)) marks))))]
        [(goto g) "go to a marked place: g [NAME]"
         (optionally #f (lambda (name) (trail-steps-set! trail (cdr (or (assv name marks) (refuse "No such mark."))))))]
        [(new-cafe n) "enter a read-eval-print loop" (lambda () (new-cafe))]
        [(quit q) "leave the inspector" leave]
        [(reset r) "return to the prompt" reset]
        [(abort a) "end the process: a [STATUS]" (optionally -1 abort)]
        [(help h) "say how to use the inspector" say-help]
        [(?) "list the commands for this object"
         (lambda ()
           (say-commands (append (type-commands trail) (commands [(??) "list the commands for every object" #f]))))]
        [(??) "list these commands" (lambda () (say-commands (general leave)))]))

    (converse (lambda () (string-append (padded (object-text (object) 50) 50) " : "))
              (lambda (leave) (append (type-commands trail) (general leave))))))
