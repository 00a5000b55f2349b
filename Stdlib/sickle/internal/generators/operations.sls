#!r6rs
;;; The generators of SRFI 158 that draw on other generators.
(library (sickle internal generators operations)
  (export gcons* gappend gflatten ggroup gmerge gmap gcombine gfilter gremove gstate-filter gtake gdrop gtake-while
          gdrop-while gdelete gdelete-neighbor-dups gindex gselect)
  (import (rnrs) (sickle internal arguments) (sickle internal generators arguments)
          (only (sickle internal generators consumers) generator->list)
          (only (sickle internal generators sources) list->generator))

  (define (gcons* first . others)
    (let ([reversed (reverse (cons first others))])
      (check-procedures 'gcons* (car reversed))
      (gappend (list->generator (reverse (cdr reversed))) (car reversed))))

  (define (gappend . sources)
    (apply check-procedures 'gappend sources)
    (lambda ()
      (let next ()
        (if (null? sources)
            (eof-object)
            (let ([value ((car sources))])
              (cond [(eof-object? value) (set! sources (cdr sources)) (next)]
                    [else value]))))))

  (define (gflatten source)
    (define pending '())
    (check-procedures 'gflatten source)
    (lambda ()
      (let next ([items pending])
        (cond [(pair? items) (set! pending (cdr items)) (car items)]
              [else (let-next ([items source]) (next (check-argument 'gflatten list? items "a list")))]))))

  (define ggroup
    (case-lambda
      [(source size) (group source size values)]
      [(source size padding)
       (group source size (lambda (items) (generator->list (gtake (list->generator items) size padding))))]))

  (define (group source size complete)
    (check-procedures 'ggroup source)
    (check-argument 'ggroup (lambda (size) (and (index? size) (positive? size))) size "an exact positive integer")
    (lambda ()
      (let ([items (generator->list source size)])
        (if (null? items) (eof-object) (complete items)))))

  ;; Merges in pairs, so that a value passes through a logarithmic number of comparisons.
  (define (gmerge less? source . others)
    (define (merge-pairs sources)
      (if (or (null? sources) (null? (cdr sources)))
          sources
          (cons (merge-two less? (car sources) (cadr sources)) (merge-pairs (cddr sources)))))
    (apply check-procedures 'gmerge less? source others)
    (do ([sources (cons source others) (merge-pairs sources)])
        [(null? (cdr sources)) (car sources)]))

  (define (merge-two less? left right)
    (let* ([unread (list 'unread)] [from-left unread] [from-right unread])
      (lambda ()
        (when (eq? from-left unread) (set! from-left (left)))
        (when (eq? from-right unread) (set! from-right (right)))
        (cond [(and (not (eof-object? from-right)) (or (eof-object? from-left) (less? from-right from-left)))
               (let ([value from-right]) (set! from-right unread) value)]
              [(eof-object? from-left) from-left]
              [else (let ([value from-left]) (set! from-left unread) value)]))))

  (define (gmap procedure source . others)
    (apply check-procedures 'gmap procedure source others)
    (if (null? others)
        (lambda () (let-next ([value source]) (procedure value)))
        (lambda () (let-next ([row (lambda () (pull-all (cons source others)))]) (apply procedure row)))))

  (define (gcombine procedure seed source . others)
    (define (combine . row)
      (let-values ([(value next-seed) (apply procedure (append row (list seed)))])
        (set! seed next-seed)
        value))
    (apply check-procedures 'gcombine procedure source others)
    (apply gmap combine source others))

  (define (gfilter keep? source)
    (check-procedures 'gfilter keep? source)
    (lambda ()
      (let next ()
        (let-next ([value source])
          (if (keep? value) value (next))))))

  (define (gremove drop? source)
    (check-procedures 'gremove drop? source)
    (gfilter (lambda (value) (not (drop? value))) source))

  (define (gstate-filter procedure state source)
    (check-procedures 'gstate-filter procedure source)
    (gfilter (lambda (value)
               (let-values ([(keep? next-state) (procedure value state)])
                 (set! state next-state)
                 keep?))
             source))

  (define-with-defaults (gtake source count) ([padding (eof-object)])
    (check-procedures 'gtake source)
    (let ([left (check-count 'gtake count)])
      (lambda ()
        (cond [(zero? left) (eof-object)]
              [else
               (set! left (- left 1))
               (let ([value (source)]) (if (eof-object? value) padding value))]))))

  (define (gdrop source count)
    (check-procedures 'gdrop source)
    (let ([left (check-count 'gdrop count)])
      (gdrop-while (lambda (value) (set! left (- left 1)) (>= left 0)) source)))

  (define (gtake-while take? source)
    (check-procedures 'gtake-while take? source)
    (lambda ()
      (let-next ([value source])
        (cond [(take? value) value]
              [else (set! source eof-object) (eof-object)]))))

  (define (gdrop-while drop? source)
    (define started? #f)
    (check-procedures 'gdrop-while drop? source)
    (gfilter (lambda (value)
               (unless started? (set! started? (not (drop? value))))
               started?)
             source))

  (define-with-defaults (gdelete item source) ([same? equal?])
    (check-procedures 'gdelete source same?)
    (gremove (lambda (value) (same? item value)) source))

  (define-with-defaults (gdelete-neighbor-dups source) ([same? equal?])
    (check-procedures 'gdelete-neighbor-dups source same?)
    (gstate-filter (lambda (value kept)
                     (if (and (not (eof-object? kept)) (same? kept value)) (values #f kept) (values #t value)))
                   (eof-object)
                   source))

  (define (gindex source indices)
    (define position 0)
    (check-procedures 'gindex source indices)
    (lambda ()
      (let-next ([index indices])
        (unless (and (index? index) (>= index position))
          (assertion-violation 'gindex "not an index above the one before" index))
        (let skip ()
          (let-next ([value source])
            (set! position (+ position 1))
            (if (> position index) value (skip)))))))

  (define (gselect source truths)
    (check-procedures 'gselect source truths)
    (lambda ()
      (let next ()
        (let-next ([value source])
          (let-next ([selected? truths])
            (if selected? value (next))))))))
