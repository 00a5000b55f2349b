#!r6rs
;;; The interactive inspector's commands for each type of object.
(library (sickle internal chez debugging parts)
  (export type-commands optionally)
  (import (rnrs) (only (sickle internal core) format) (only (sickle internal chez system evaluation) eval)
          (only (sickle internal chez syntax) define-values)
          (sickle internal chez debugging trail) (sickle internal debugger dialogue) (sickle internal debugger reports)
          (only (sickle internal debugger frames) return-to return-from scope-variables view-scopes))

  (define frames-listed 40)

  ;; A command whose one argument may be left out.
  (define (optionally default action)
    (case-lambda [() (action default)] [(argument) (action argument)]))

  (define (counted count) (if (count? count) count (refuse "~s is not a count." count)))

  (define (say-part label object) (say "  ~a ~a" (padded (format "~a:" label) 20) (object-text object 56)))

  (define (type-commands trail)
    (let ([object (trail-object trail)])
      (case (object 'type)
        [(pair) (list-commands trail object)]
        [(vector bytevector fxvector flvector) (sequence-commands trail object)]
        [(string) (append (sequence-commands trail object) (character-commands (string->list (object 'value))))]
        [(simple) (if (char? (object 'value)) (character-commands (list (object 'value))) '())]
        [(box) (field-commands trail object '((unbox ref r)))]
        [(symbol) (field-commands trail object '((top-level-value value v) (name n) (property-list pl)))]
        [(port) (port-commands trail object)]
        [(record) (record-commands trail object)]
        [(procedure) (procedure-commands trail object)]
        [(continuation) (frame-commands trail object)]
        [else '()])))

  (define (element-commands trail count element)
    (commands
      [(show s) "show the elements: s [COUNT]"
       (optionally count
         (lambda (wanted)
           (do ([index 0 (+ index 1)]) ((= index (min count (counted wanted))))
             (say "  ~a: ~a" index (object-text (element index) 70)))))]
      [(ref r) "inspect an element: r [INDEX]"
       (optionally 0 (lambda (index) (descend-among! trail (lambda (i) (and (< i count) (element i))) index)))]))

  (define (sequence-commands trail object)
    (append (commands [(length l) "count the elements" (lambda () (say "  ~a element~:p" (object 'length)))])
            (element-commands trail (object 'length) (lambda (index) (object 'ref index)))))

  (define (list-commands trail object)
    (define shape (object 'length))
    (define tails (make-vector (+ (cadr shape) 1) object))
    (do ([index 1 (+ index 1)]) ((= index (vector-length tails)))
      (vector-set! tails index ((vector-ref tails (- index 1)) 'cdr)))
    (append
      (commands
        [(length l) "count the elements" (lambda () (say "  ~a list of ~a element~:p" (car shape) (cadr shape)))]
        [(car) "inspect the car" (lambda () (descend! trail (object 'car)))]
        [(cdr) "inspect the cdr" (lambda () (descend! trail (object 'cdr)))]
        [(tail) "inspect a tail: tail [COUNT]"
         (optionally 1
           (lambda (count) (descend-among! trail (lambda (i) (and (<= i (cadr shape)) (vector-ref tails i))) count)))])
      (element-commands trail (cadr shape) (lambda (index) ((vector-ref tails index) 'car)))))

  (define (character-commands characters)
    (define (codes text)
      (optionally (length characters)
        (lambda (count)
          (do ([rest characters (cdr rest)] [left (counted count) (- left 1)]
               [texts '() (cons (text (char->integer (car rest))) texts)])
              ((or (null? rest) (zero? left)) (say "  ~{~a~^ ~}" (reverse texts)))))))
    (commands
      [(unicode) "show Unicode scalar values: unicode [COUNT]" (codes (lambda (code) (format "U+~:@(~4,'0x~)" code)))]
      [(ascii) "show ASCII codes: ascii [COUNT]"
       (codes (lambda (code) (if (< code 128) (format "~:@(~2,'0x~)" code) "--")))]))

  ;; Each of FIELDS is a message, and then other words for it.
  (define (field-commands trail object fields)
    (define (field index) (and (< index (length fields)) (object (car (list-ref fields index)))))
    (append
      (commands [(show s) "show the fields"
                 (lambda () (for-each (lambda (words) (say-part (car words) (object (car words)))) fields))])
      (map (lambda (words) (list words "inspect this field" (lambda () (descend! trail (object (car words)))))) fields)
      (if (null? (cdr fields))
          '()
          (commands [(ref r) "inspect a field: r [INDEX]"
                     (optionally 0 (lambda (index) (descend-among! trail field index)))]))))

  (define (port-commands trail object)
    (define (show)
      (say-part 'name (object 'name))
      (for-each (lambda (message) (say "  ~a ~s" (padded (format "~a:" message) 20) (object message)))
                (append '(input? output? binary? closed?)
                        (if (object 'input?) '(input-size input-index) '())
                        (if (object 'output?) '(output-size output-index) '()))))
    (append (commands [(show s) "show the state of the port" show])
            (cdr (field-commands trail object '((name) (handler) (input-buffer ib) (output-buffer ob))))))

  ;; The index that KEY is, or that of the name that it is.
  (define (index-among names key)
    (let ([found (memq key names)])
      (cond [found (- (length names) (length found))]
            [(and (count? key) (< key (length names))) key]
            [else (no-such-part)])))

  (define (say-named names element count)
    (do ([rest names (cdr rest)] [index 0 (+ index 1)]) ((= index count))
      (say-part (format "~a. ~s" index (car rest)) (element index))))

  (define (named-commands trail names element assign!)
    (commands
      [(length l) "count the variables or fields" (lambda () (say "  ~a" (length names)))]
      [(ref r) "inspect one of them: r [NAME or INDEX]"
       (optionally 0
         (lambda (key)
           (descend-among! trail (lambda (i) (and (< i (length names)) (element i))) (index-among names key))))]
      [(set! !) "assign one of them: ! [NAME or INDEX] EXPRESSION"
       (case-lambda [(form) (assign! (index-among names 0) form)]
                    [(key form) (assign! (index-among names key) form)])]))

  (define (record-commands trail object)
    (define names ((object 'fields) 'value))
    (define (field index) (object 'ref index))
    (append
      (commands [(show s) "show the fields" (lambda () (say-named names field (length names)))]
                [(fields) "inspect the names of the fields" (lambda () (descend! trail (object 'fields)))]
                [(name) "inspect the name of the type" (lambda () (descend! trail (object 'name)))]
                [(rtd) "inspect the record-type descriptor" (lambda () (descend! trail (object 'rtd)))])
      (named-commands trail names field (lambda (index form) (object 'set! index (eval form))))))

  (define (variable-names object)
    (do ([index (- (object 'length) 1) (- index 1)] [names '() (cons ((object 'ref index) 'name) names)])
        ((negative? index) names)))

  (define (say-object-variables object count)
    (say-named (variable-names object) (lambda (index) ((object 'ref index) 'ref)) count))

  (define (say-form label object) (when object (say-part label object)))

  (define (form-of object) (or (object 'source) (refuse "The source is not available.")))

  ;; What procedures and frames share. PLACED is the object whose place the command file shows.
  (define (scope-commands trail object placed)
    (define (open-own)
      (call-with-values (lambda () (placed 'source-path))
        (case-lambda [() (refuse "The code is from no file.")] [(path line column) (open-source! trail path line)])))
    (append
      (named-commands trail (variable-names object) (lambda (index) ((object 'ref index) 'ref))
                      (lambda (index form) ((object 'ref index) 'set! (object 'eval form))))
      (commands
        [(eval e) "evaluate among the variables: e EXPRESSION"
         (lambda (form) (call-with-values (lambda () (object 'eval form)) say-values))]
        [(code c) "inspect the source of the procedure" (lambda () (descend! trail (form-of (object 'code))))]
        [(file) "list this code's source file, or open another: file [\"PATH\"]"
         (case-lambda [() (open-own)] [(path) (open-source! trail path #f)])])))

  (define (procedure-commands trail object)
    (append
      (commands [(show s) "show the source and the variables"
                 (lambda () (say-form "code" ((object 'code) 'source)) (say-object-variables object (object 'length)))])
      (scope-commands trail object (object 'code))))

  (define (frame-commands trail object)
    (define-values (frames index) (object 'frames))
    (define view (vector-ref frames index))
    (define (show count)
      (when (> (object 'depth) 1) (say-part "continuation" (object 'link)))
      (say-form "procedure code" ((object 'code) 'source))
      (say-form "call code" (object 'source))
      (call-with-values (lambda () (object 'source-path))
        (case-lambda [() #f] [(path line column) (say "  ~a ~a:~a" (padded "place:" 20) path line)]))
      (say-object-variables object count))
    (define (returner continuation-of)
      (lambda (form) (let ([k (continuation-of view)]) (call-with-values (lambda () (object 'eval form)) k))))
    (append
      (commands
        [(show-frames sf) "list the frames from this one: sf [COUNT]"
         (optionally frames-listed (lambda (count) (say-frames frames index (counted count) #f)))]
        [(depth) "count the frames" (lambda () (say "  ~a" (object 'depth)))]
        [(down d) "inspect the frame of a caller: d [COUNT]"
         (optionally 1
           (lambda (count) (descend-among! trail (lambda (i) (and (< i (object 'depth)) (object 'link* i))) count)))]
        [(show s) "show the frame and all variables in scope" (lambda () (show (object 'length)))]
        [(show-local sl) "show the frame and its own variables"
         (lambda () (show (length (scope-variables (car (view-scopes view))))))]
        [(call) "inspect the source of the waiting call" (lambda () (descend! trail (form-of object)))])
      (scope-commands trail object object)
      (commands
        [(continue) "go on, with a value for the waiting call: continue EXPRESSION" (returner return-to)]
        [(return) "go on, returning a value from the procedure: return EXPRESSION" (returner return-from)]))))
