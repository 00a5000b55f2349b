#!r6rs
;;; Making lists, and telling the proper from the dotted and the circular. SRFI 1.
(library (sickle internal srfi lists shapes)
  (export xcons list-tabulate circular-list iota circular-list? dotted-list? not-pair? null-list? list= length+
          concatenate concatenate! append-reverse append-reverse! zip unzip1 unzip2 unzip3 unzip4 unzip5
          join-lists)
  (import (rnrs) (rnrs mutable-pairs) (sickle internal arguments)
          (only (sickle internal lists) r7rs:map)
          (only (sickle internal core)
            $improper-list $require-finite-list $require-list $require-procedure $reverse-onto append! last-pair))

  (define (xcons rest item) (cons item rest))

  (define (list-tabulate count make-item)
    (check-argument 'list-tabulate index? count "a valid length")
    ($require-procedure 'list-tabulate make-item)
    (do ([index (fx- count 1) (fx- index 1)]
         [items '() (cons (make-item index) items)])
        ((fx<? index 0) items)))

  (define (circular-list . items)
    (unless (null? items) (set-cdr! (last-pair items) items))
    items)

  (define-with-defaults (iota count) ([start 0] [step 1])
    (check-argument 'iota index? count "a valid length")
    (check-argument 'iota number? start "a number")
    (check-argument 'iota number? step "a number")
    (list-tabulate count (lambda (index) (+ start (* index step)))))

  ;; What follows the last pair, or a pair on the cycle if there is no last.
  (define (terminator object)
    (let race ([slow object] [fast object])
      (cond [(not (pair? fast)) fast]
            [(not (pair? (cdr fast))) (cdr fast)]
            [(eq? (cdr slow) (cddr fast)) fast]
            [else (race (cdr slow) (cddr fast))])))

  (define (circular-list? object) (pair? (terminator object)))

  (define (dotted-list? object)
    (let ([end (terminator object)])
      (not (or (pair? end) (null? end)))))

  (define (not-pair? object) (not (pair? object)))

  (define (null-list? items)
    (cond [(pair? items) #f]
          [(null? items) #t]
          [else ($improper-list 'null-list? items)]))

  (define (length+ items)
    (and (not (circular-list? items)) ($require-list 'length+ items)))

  (define (list= same? . lists)
    (define (alike? as bs)
      (and (fx=? ($require-list 'list= as) ($require-list 'list= bs)) (for-all same? as bs)))
    ($require-procedure 'list= same?)
    (or (null? lists)
        (let compare ([previous (car lists)] [rest (cdr lists)])
          (or (null? rest)
              (and (alike? previous (car rest)) (compare (car rest) (cdr rest)))))))

  ;; JOIN is append or append!. The last of LISTS may be anything.
  (define (join-lists who join lists)
    ($require-list who lists)
    (if (null? lists)
        '()
        (let ([backwards (reverse lists)])
          (fold-left (lambda (tail items) ($require-list who items) (join items tail))
                     (car backwards)
                     (cdr backwards)))))

  (define (concatenate lists) (join-lists 'concatenate append lists))
  (define (concatenate! lists) (join-lists 'concatenate! append! lists))

  (define (append-reverse backwards tail)
    ($require-list 'append-reverse backwards)
    ($reverse-onto backwards tail))

  (define (append-reverse! backwards tail)
    ($require-list 'append-reverse! backwards)
    (let relink ([rest backwards] [tail tail])
      (if (null? rest)
          tail
          (let ([next (cdr rest)])
            (set-cdr! rest tail)
            (relink next rest)))))

  (define (zip first . others)
    ($require-finite-list 'zip (cons first others))
    (apply r7rs:map list first others))

  (define (unzip who width rows)
    ($require-list who rows)
    (let next-column ([left width] [rests rows] [columns '()])
      (define (head rest row)
        (if (pair? rest) (car rest) (assertion-violation who "list is too short" row)))
      (if (fx=? left 0)
          (apply values (reverse columns))
          (let ([column (map head rests rows)])
            (next-column (fx- left 1) (map cdr rests) (cons column columns))))))

  (define (unzip1 rows) (unzip 'unzip1 1 rows))
  (define (unzip2 rows) (unzip 'unzip2 2 rows))
  (define (unzip3 rows) (unzip 'unzip3 3 rows))
  (define (unzip4 rows) (unzip 'unzip4 4 rows))
  (define (unzip5 rows) (unzip 'unzip5 5 rows)))
