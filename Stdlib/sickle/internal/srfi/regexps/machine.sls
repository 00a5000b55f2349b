#!r6rs
;;; Turns a parsed SRE into a graph of steps, and searches the graph. SRFI 115.
;;;
;;; The search backtracks, from a list of choices and not from the stack. It remembers each fork that it has taken
;;; at each position and never takes it there again, so its time is at most the graph's size times the text's length.
;;; What a backreference can see is part of that memory, which makes the time a polynomial.
(library (sickle internal srfi regexps machine)
  (export make-machine run-machine)
  (import (rnrs) (only (sickle internal core) vector-set/copy) (sickle internal srfi regexps subjects))

  ;; Submatch N starts at slot 2N of the captures and ends at the next. Submatch 0 is the whole.
  (define-record-type (machine new-machine machine?)
    (sealed #t)
    (fields entry forks slots referenced-slots longest?))

  ;; A fork's operand is its number; it tries NEXT, and then OTHER.
  (define-record-type step
    (sealed #t)
    (fields kind operand (mutable next) (mutable other)))

  (define most-steps 1000000)

  ;; NAMES has an element for each submatch. TOO-LARGE is called if counted repeats need too many steps.
  (define (make-machine tree names too-large)
    (define steps 0)
    (define forks 0)
    (define referenced-slots '())
    (define all-greedy? #t)

    (define (count-step!)
      (set! steps (fx+ steps 1))
      (when (fx>? steps most-steps) (too-large)))

    (define (new-step kind operand next other)
      (count-step!)
      (make-step kind operand next other))

    (define (fork preferred other)
      (set! forks (fx+ forks 1))
      (new-step 'fork (fx- forks 1) preferred other))

    (define (slots-of field)
      (let search ([rest names] [number 1])
        (cond [(null? rest) '()]
              [(memv field (list number (car rest))) (cons (fx* 2 number) (search (cdr rest) (fx+ number 1)))]
              [else (search (cdr rest) (fx+ number 1))])))

    (define (link-repeat least most greedy? body backward? next)
      (define (times count extend tail)
        (do ([left count (fx- left 1)] [tail tail (extend tail)]) ((fx=? left 0) tail) (count-step!)))
      (define (once tail) (link body backward? tail))
      (define (maybe tail) (if greedy? (fork (once tail) next) (fork next (once tail))))
      (unless greedy? (set! all-greedy? #f))
      (if most
          (times least once (times (fx- most least) maybe next))
          (let* ([again (fork next next)] [entry (once again)])
            (if greedy? (step-next-set! again entry) (step-other-set! again entry))
            (cond [(fx>? least 0) (times (fx- least 1) once entry)]
                  [greedy? (fork entry next)]
                  [else (fork next entry)]))))

    ;; The steps that match TREE and go on to NEXT. Inside a look-behind they run BACKWARD?.
    (define (link tree backward? next)
      (let ([parts (cdr tree)])
        (case (car tree)
          [(char) (new-step (if backward? 'char-behind 'char) (car parts) next #f)]
          [(test) (new-step 'test (car parts) next #f)]
          [(seq) (fold-left (lambda (next tree) (link tree backward? next)) next (if backward? parts (reverse parts)))]
          [(or) (let ([entries (reverse (map (lambda (tree) (link tree backward? next)) parts))])
                  (fold-left (lambda (others entry) (fork entry others)) (car entries) (cdr entries)))]
          [(repeat) (link-repeat (car parts) (cadr parts) (caddr parts) (cadddr parts) backward? next)]
          [(submatch)
           (let* ([start (fx* 2 (car parts))] [end (fx+ start 1)])
             (new-step 'save (if backward? end start)
                       (link (cadr parts) backward? (new-step 'save (if backward? start end) next #f))
                       #f))]
          [(backref)
           (let ([slots (slots-of (car parts))])
             (set! referenced-slots (append slots (map (lambda (slot) (fx+ slot 1)) slots) referenced-slots))
             (new-step (if backward? 'backref-behind 'backref) (cons (cadr parts) slots) next #f))]
          [(look) (new-step 'look (cadr parts) next (link (caddr parts) (car parts) (new-step 'accept #f #f #f)))])))

    (let ([entry (link `(submatch 0 ,tree) #f (new-step 'accept #f #f #f))])
      (new-machine entry forks (fx* 2 (fx+ (length names) 1)) referenced-slots all-greedy?)))

  ;; Notes a visit to a fork, and tells whether it is the first. An entry of VISITED has a bit for each of 32 positions.
  (define (first-visit? machine visited subject fork at captures)
    (let* ([key (fold-left (lambda (key slot)
                             (+ (* key (fx+ (subject-end subject) 2)) (fx+ (or (vector-ref captures slot) -1) 1)))
                           (fx+ (fx* (fxarithmetic-shift-right at 5) (machine-forks machine)) fork)
                           (machine-referenced-slots machine))]
           [bit (fxarithmetic-shift-left 1 (fxand at 31))]
           [bits (hashtable-ref visited key 0)])
      (and (fxzero? (fxand bits bit))
           (begin (hashtable-set! visited key (fxior bits bit)) #t))))

  ;; The position past a copy of the first of the submatches at SLOTS that has matched, or #f.
  (define (past-copy subject at backward? same? slots captures)
    (define (matched? slot)
      (let ([start (vector-ref captures slot)] [end (vector-ref captures (fx+ slot 1))])
        (and start end (fx<=? start end))))
    (let ([slot (find matched? slots)] [text (subject-text subject)])
      (and slot
           (let* ([start (vector-ref captures slot)]
                  [size (fx- (vector-ref captures (fx+ slot 1)) start)]
                  [from (if backward? (fx- at size) at)])
             (and (fx<=? (subject-start subject) from (fx- (subject-end subject) size))
                  (let compare ([offset 0])
                    (if (fx=? offset size)
                        (if backward? from (fx+ from size))
                        (and (same? (string-ref text (fx+ start offset)) (string-ref text (fx+ from offset)))
                             (compare (fx+ offset 1))))))))))

  (define-record-type choice (sealed #t) (fields step at captures earlier))

  ;; The captures of the first path from ENTRY that ends at GOAL. With LONGEST?, failing that, of the longest path.
  ;; If GOAL is #f, any end will do.
  (define (explore machine subject visited entry at captures goal longest?)
    (let ([text (subject-text subject)] [start (subject-start subject)] [end (subject-end subject)])
      (define (backtrack choices best)
        (if choices
            (run (choice-step choices) (choice-at choices) (choice-captures choices) (choice-earlier choices) best)
            best))
      (define (run step at captures choices best)
        (let ([operand (step-operand step)] [next (step-next step)])
          (define-syntax go-on-to
            (syntax-rules ()
              [(_ position)
               (let ([to position]) (if to (run next to captures choices best) (backtrack choices best)))]))
          (case (step-kind step)
            [(char) (go-on-to (and (fx<? at end) (operand (string-ref text at)) (fx+ at 1)))]
            [(fork) (if (first-visit? machine visited subject operand at captures)
                        (run next at captures (make-choice (step-other step) at captures choices) best)
                        (backtrack choices best))]
            [(save) (run next at (vector-set/copy captures operand at) choices best)]
            [(test) (go-on-to (and (operand subject at) at))]
            [(char-behind) (go-on-to (and (fx>? at start) (operand (string-ref text (fx- at 1))) (fx- at 1)))]
            [(backref) (go-on-to (past-copy subject at #f (car operand) (cdr operand) captures))]
            [(backref-behind) (go-on-to (past-copy subject at #t (car operand) (cdr operand) captures))]
            [(look) (let ([seen (explore machine subject (make-eqv-hashtable) (step-other step) at captures #f #f)])
                      (if (eq? operand (and seen #t))
                          (run next at (or seen captures) choices best)
                          (backtrack choices best)))]
            [else (cond [(or (not goal) (fx=? at goal)) captures]
                        [(and longest? (or (not best) (fx>? at (vector-ref best 1)))) (backtrack choices captures)]
                        [else (backtrack choices best)])])))
      (run entry at captures #f #f)))

  ;; The captures of the leftmost match at or after FROM, or #f. With WHOLE?, it must reach from there to the end.
  (define (run-machine machine subject from whole?)
    (let ([visited (make-eqv-hashtable)]
          [blank (make-vector (machine-slots machine) #f)]
          [end (subject-end subject)]
          [longest? (and (not whole?) (machine-longest? machine))])
      (let attempt ([at from])
        (or (explore machine subject visited (machine-entry machine) at blank (and (or whole? longest?) end) longest?)
            (and (not whole?) (fx<? at end) (attempt (fx+ at 1))))))))
