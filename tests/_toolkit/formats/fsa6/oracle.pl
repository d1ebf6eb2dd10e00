% Weighs words in an FSA6 file with SWI-Prolog's own reader, and with none of our code.
%   swipl --traditional oracle.pl FORMAT FILE
% Standard input has a list of tuples of words. Each gets a line: its least weight, or none.

:- set_prolog_flag(double_quotes, string).
:- use_module(library(main)).
:- initialization(main, main).
:- dynamic start/1, final/1, trans/3, jump/2.
:- table best(_, _, min).

main([Format, File]) :-
    open(File, read, Stream),
    load(Format, Stream),
    read(Tuples),
    forall(member(Words, Tuples),
           (   aggregate_all(min(W), (start(S), best(S, Words, W)), Least)
           ->  writeln(Least)
           ;   writeln(none)
           )).

load(normal, Stream) :-
    read(Stream, fa(_, Size, Starts, Finals, Transitions, Jumps)),
    read(Stream, end_of_file),
    store(Size, Starts, Finals, Transitions, Jumps).
load(old, Stream) :-
    read(Stream, Fact),
    (   Fact == end_of_file
    ->  true
    ;   ground(Fact), assertz(Fact), load(old, Stream)
    ).
load(compact, Stream) :-
    read_string(Stream, _, Text),
    split_string(Text, "\n", "", ["fsa6", Kind|Lines]),
    ( Kind == "r" -> Lines = [_|Rest] ; Lines = [_, _|Rest] ),
    maplist(fields, Rest, [[Size], Starts, Finals|Rows]),
    once(append(Triples, [[]|Pairs], Rows)),
    findall(trans(P, Label, Q), member([P, Label, Q], Triples), Transitions),
    findall(jump(P, Q), member([P, Q], Pairs), Jumps),
    store(Size, Starts, Finals, Transitions, Jumps).

fields("", []) :- !.
fields(Line, Terms) :-
    split_string(Line, "\t", "", Texts),
    maplist([Text, Term]>>term_string(Term, Text), Texts, Terms).

% The lists must be ordered, and every state must be below the declared number.
store(Size, Starts, Finals, Transitions, Jumps) :-
    ground(Transitions),
    forall(member(List, [Starts, Finals, Transitions, Jumps]), is_ordset(List)),
    forall(member(S, Starts), assertz(start(S))),
    forall(member(S, Finals), assertz(final(S))),
    maplist(assertz, Transitions),
    maplist(assertz, Jumps),
    forall((start(S) ; final(S) ; step(S, _, _) ; step(_, _, S)), S < Size).

step(P, Label, Q) :- trans(P, Label, Q).
step(P, jump(empty), Q) :- jump(P, Q).

best(State, Words, 0) :- final(State), maplist(==([]), Words).
best(State, Words, Weight) :-
    step(State, Label, Next),
    reads(Label, Words, Rest, Own),
    best(Next, Rest, Later),
    Weight is Own + Later.

reads(jump(_), Words, Words, 0) :- !.
reads(P/W, [A], [B], W) :- !, matches(P, A, B).
reads(P, [A], [B], 0) :- matches(P, A, B).
reads(P/(Q/W), [A, X], [B, Y], W) :- !, matches(P, A, B), matches(Q, X, Y).
reads(P/Q, [A, X], [B, Y], 0) :- matches(P, A, B), matches(Q, X, Y).

% A symbol is given as its code points, so that no quoting of ours is trusted.
matches(List, Word, Rest) :- is_list(List), !, foldl(matches, List, Word, Rest).
matches(in(List), Word, Rest) :- !, member(Symbol, List), matches(Symbol, Word, Rest).
matches(Symbol, [Codes|Rest], Rest) :- atom_codes(Symbol, Own), Own == Codes.
